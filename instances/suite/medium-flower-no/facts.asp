% coatom export extend, find a minimal stopping set that contains N and avoids P
% each answer set shows a minimal stopping set; all atoms other than s are auxiliary
% element s(1) 1
% element s(2) 2
% element s(3) 3
% element s(4) 4
% element s(5) 5
% element s(6) 6
% element s(7) 7
% element s(8) 8
% element s(9) 9
% element s(10) 10
% element s(11) 11
% element s(12) 12
% element s(13) 13
% element s(14) 14
% element s(15) 15
% element s(16) 16
% element s(17) 17
% element s(18) 18
% element s(19) 19
% element s(20) 20
% element s(21) 21
% element s(22) 22
% element s(23) 23
% element s(24) 24
% element s(25) 25
% element s(26) 26
% element s(27) 27
% element s(28) 28
% element s(29) 29
% element s(30) 30
% element s(31) 31
% element s(32) 32
% element s(33) 33
% element s(34) 34
% element s(35) 35
% element s(36) 36
% element s(37) 37
% element s(38) 38
% element s(39) 39
% element s(40) 40
% element s(41) 41
% element s(42) 42
% element s(43) 43
% element s(44) 44
% element s(45) 45
% element s(46) 46
% element s(47) 47
% element s(48) 48
% element s(49) 49
% element s(50) 50
% element s(51) 51
% element s(52) 52
% element s(53) 53
% element s(54) 54
% element s(55) 55
% element s(56) 56
% element s(57) 57
% element s(58) 58
% element s(59) 59
% element s(60) 60
% element s(61) 61
% element s(62) 62
% element s(63) 63
% element s(64) 64
% element s(65) 65
% element s(66) 66
% element s(67) 67
% element s(68) 68
% element s(69) 69
% element s(70) 70
% element s(71) 71
% element s(72) 72
% element s(73) 73
% element s(74) 74
% element s(75) 75
% element s(76) 76
% element s(77) 77
% element s(78) 78
% element s(79) 79
% element s(80) 80
% element s(81) 81
% element s(82) 82
% element s(83) 83
% element s(84) 84
% element s(85) 85
% element s(86) 86
% element s(87) 87
% element s(88) 88
% element s(89) 89
% element s(90) 90
% element s(91) 91
% element s(92) 92
% element s(93) 93
% element s(94) 94
% element s(95) 95
% element s(96) 96
% element s(97) 97
% element s(98) 98
% element s(99) 99
% element s(100) 100
% element s(101) 101
% element s(102) 102
% element s(103) 103
% element s(104) 104
% element s(105) 105
% element s(106) 106
% element s(107) 107
% element s(108) 108
% element s(109) 109
% element s(110) 110
% element s(111) 111
% element s(112) 112
% element s(113) 113
% element s(114) 114
% element s(115) 115
% element s(116) 116
% element s(117) 117
% element s(118) 118
% element s(119) 119
% element s(120) 120
% element s(121) 121
% element s(122) 122
% element s(123) 123
% element s(124) 124
% element s(125) 125
% element s(126) 126
% element s(127) 127
% element s(128) 128
% element s(129) 129
% element s(130) 130
% element s(131) 131
% element s(132) 132
% element s(133) 133
% element s(134) 134
% element s(135) 135
% element s(136) 136
% element s(137) 137
% element s(138) 138
% element s(139) 139
% element s(140) 140
% element s(141) 141
% element s(142) 142
% element s(143) 143
% element s(144) 144
% element s(145) 145
% element s(146) 146
% element s(147) 147
% element s(148) 148
% element s(149) 149
% element s(150) 150
% element s(151) 151
% element s(152) 152
% element s(153) 153
% element s(154) 154
% element s(155) 155
% element s(156) 156
% element s(157) 157
% element s(158) 158
% element s(159) 159
% element s(160) 160
% element s(161) 161
% element s(162) 162
elements(162).
edge(1,31,86).
edge(1,82,130).
edge(2,14,128).
edge(2,32,108).
edge(3,16,162).
edge(3,80,145).
edge(4,54,94).
edge(4,81,157).
edge(5,23,34).
edge(5,141,151).
edge(6,45,64).
edge(6,77,150).
edge(7,52,70).
edge(7,75,126).
edge(8,23,141).
edge(8,98,143).
edge(9,20,131).
edge(9,25,76).
edge(10,47,84).
edge(10,73,113).
edge(11,45,68).
edge(11,78,123).
edge(12,55,136).
edge(12,70,126).
edge(13,17,106).
edge(13,49,122).
edge(14,32,140).
edge(15,58,93).
edge(15,101,156).
edge(16,73,84).
edge(17,49,53).
edge(18,75,103).
edge(18,108,160).
edge(19,42,44).
edge(19,85,105).
edge(20,72,77).
edge(21,46,133).
edge(21,69,148).
edge(22,26,88).
edge(22,118,132).
edge(24,68,123).
edge(24,96,142).
edge(25,43,144).
edge(26,37,48).
edge(27,40,114).
edge(27,66,78).
edge(28,36,124).
edge(28,59,117).
edge(29,110,138).
edge(29,140,161).
edge(30,56,87).
edge(30,89,115).
edge(31,44,63).
edge(33,38,91).
edge(33,62,71).
edge(34,138,161).
edge(35,65,155).
edge(35,106,135).
edge(36,117,137).
edge(37,88,93).
edge(38,62,97).
edge(39,50,153).
edge(39,80,134).
edge(40,66,148).
edge(41,67,119).
edge(41,137,158).
edge(42,63,153).
edge(43,76,121).
edge(46,69,113).
edge(47,61,99).
edge(48,105,154).
edge(50,59,134).
edge(51,109,122).
edge(51,146,149).
edge(52,58,101).
edge(53,103,160).
edge(54,104,144).
edge(55,100,129).
edge(56,85,154).
edge(57,60,120).
edge(57,87,115).
edge(60,97,139).
edge(61,74,127).
edge(64,83,150).
edge(65,79,116).
edge(67,89,158).
edge(71,109,146).
edge(72,131,151).
edge(74,99,119).
edge(79,100,152).
edge(81,111,149).
edge(82,86,92).
edge(83,145,162).
edge(90,92,159).
edge(90,112,156).
edge(91,129,136).
edge(94,104,128).
edge(95,98,102).
edge(95,111,157).
edge(96,127,147).
edge(102,114,143).
edge(107,112,159).
edge(107,120,139).
edge(110,142,147).
edge(116,130,152).
edge(118,125,133).
edge(121,135,155).
edge(124,125,132).
in_stopping_set(1).
in_stopping_set(5).
in_stopping_set(13).
in_stopping_set(27).
in_stopping_set(30).
in_stopping_set(32).
in_stopping_set(46).
in_stopping_set(50).
in_stopping_set(54).
in_stopping_set(55).
in_stopping_set(58).
in_stopping_set(60).
in_stopping_set(61).
in_stopping_set(62).
in_stopping_set(63).
in_stopping_set(70).
in_stopping_set(73).
in_stopping_set(76).
in_stopping_set(79).
in_stopping_set(88).
in_stopping_set(90).
in_stopping_set(96).
in_stopping_set(102).
in_stopping_set(109).
in_stopping_set(117).
in_stopping_set(118).
in_stopping_set(123).
in_stopping_set(131).
in_stopping_set(135).
in_stopping_set(150).
in_stopping_set(154).
in_stopping_set(157).
in_stopping_set(158).
in_stopping_set(160).
in_stopping_set(161).
in_stopping_set(162).
