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
% element s(163) 163
% element s(164) 164
% element s(165) 165
% element s(166) 166
elements(166).
edge(1,3,70).
edge(1,3,86).
edge(1,33,97).
edge(1,86).
edge(1,97).
edge(2,12).
edge(2,12,114).
edge(2,24,154).
edge(2,70,114).
edge(2,154).
edge(3,14,35).
edge(3,20,51).
edge(3,27,115).
edge(3,32,35).
edge(3,39,68).
edge(3,50,126).
edge(3,51,98).
edge(3,52,103).
edge(3,53,150).
edge(3,67,85).
edge(3,70,126).
edge(3,70,150).
edge(3,80,85).
edge(3,104,121).
edge(3,116,121).
edge(4,70,115).
edge(4,115).
edge(5,33,66).
edge(5,66).
edge(6,70,93).
edge(6,93).
edge(7,24,163).
edge(7,107,153).
edge(7,153,156).
edge(7,163,164).
edge(7,164).
edge(8,70,132).
edge(8,132).
edge(9,14,118).
edge(9,118).
edge(10,21).
edge(10,21,67).
edge(11,70,82).
edge(11,82).
edge(13,93,131).
edge(13,131).
edge(14,27,99).
edge(14,52,103).
edge(14,54,98).
edge(14,67,132).
edge(14,70,118).
edge(14,70,131).
edge(14,131,159).
edge(15,23,158).
edge(15,27,70).
edge(15,27,101).
edge(15,101).
edge(15,158).
edge(16,49,111).
edge(16,111).
edge(17,40).
edge(17,40,67).
edge(17,48).
edge(17,48,93).
edge(17,67,70).
edge(18,89,143).
edge(18,143).
edge(19,70,99).
edge(19,99).
edge(20,51).
edge(21,67,70).
edge(21,133).
edge(21,133,137).
edge(22,70,121).
edge(22,121).
edge(23,26,142).
edge(23,47,118).
edge(23,52,103).
edge(23,70,152).
edge(23,89,143).
edge(23,152).
edge(24,52,103).
edge(24,70,139).
edge(24,74,111).
edge(24,100,151).
edge(24,139).
edge(25,90).
edge(25,90,98).
edge(26,70,98).
edge(26,98,113).
edge(26,113).
edge(26,142).
edge(27,29,70).
edge(27,29,122).
edge(27,37,115).
edge(27,42,70).
edge(27,42,136).
edge(27,52,103).
edge(27,59,94).
edge(27,63,68).
edge(27,65,116).
edge(27,65,147).
edge(27,73,99).
edge(27,94,98).
edge(27,105,114).
edge(27,105,129).
edge(28,84).
edge(28,84,98).
edge(29,64).
edge(29,64,156).
edge(29,122).
edge(30,70,94).
edge(30,94).
edge(31,84).
edge(31,84,137).
edge(32,35).
edge(33,52,103).
edge(33,55,90).
edge(33,70,83).
edge(33,83).
edge(33,89,141).
edge(34,68,114).
edge(34,68,128).
edge(34,70,95).
edge(34,95).
edge(34,128).
edge(35,70,110).
edge(35,110).
edge(36,42).
edge(36,42,163).
edge(37,115).
edge(38,49,162).
edge(38,162).
edge(39,43).
edge(39,43,68).
edge(39,61).
edge(39,61,70).
edge(41,98,109).
edge(41,109).
edge(42,136).
edge(44,58).
edge(44,58,114).
edge(44,70,78).
edge(44,78).
edge(44,114,116).
edge(45,70,85).
edge(45,85).
edge(46,49,165).
edge(46,165).
edge(47,118).
edge(49,52,103).
edge(49,67,165).
edge(49,68,82).
edge(49,70,111).
edge(49,70,120).
edge(49,76,117).
edge(49,98,162).
edge(49,114,117).
edge(49,120,166).
edge(50,126).
edge(51,69).
edge(51,69,70).
edge(52,67,103).
edge(52,68,103).
edge(52,70,103).
edge(52,93,103).
edge(52,98,103).
edge(52,103).
edge(52,103,114).
edge(52,103,116).
edge(52,103,137).
edge(52,103,156).
edge(52,103,163).
edge(53,150).
edge(54,70,149).
edge(54,77).
edge(54,77,98).
edge(54,149).
edge(55,90).
edge(56,120).
edge(56,120,137).
edge(57,93,150).
edge(57,150).
edge(59,94).
edge(60,70,109).
edge(60,109).
edge(62,68,82).
edge(62,82).
edge(63,68,155).
edge(63,70,127).
edge(63,127).
edge(63,155).
edge(65,70,146).
edge(65,146).
edge(65,147).
edge(66,70,116).
edge(66,88).
edge(66,88,116).
edge(67,81,132).
edge(67,98,109).
edge(68,70,135).
edge(68,70,151).
edge(68,71,135).
edge(68,148,151).
edge(70,72,137).
edge(70,79,117).
edge(70,84,98).
edge(70,87,138).
edge(70,90,98).
edge(70,91,114).
edge(70,92,163).
edge(70,96,165).
edge(70,105,160).
edge(70,108,130).
edge(70,112,162).
edge(70,116,124).
edge(70,125,156).
edge(71,135).
edge(72,137).
edge(73,99).
edge(74,111).
edge(75,135).
edge(75,135,163).
edge(76,117).
edge(79,117).
edge(80,85).
edge(81,132).
edge(87,98,116).
edge(87,116,145).
edge(87,138).
edge(87,145).
edge(89,134).
edge(89,134,141).
edge(91,106).
edge(91,106,114).
edge(91,140).
edge(91,140,156).
edge(92,163).
edge(93,130,143).
edge(96,165).
edge(100,151).
edge(102,124).
edge(102,124,156).
edge(103,108).
edge(104,121).
edge(105,129).
edge(105,160).
edge(107,153).
edge(108,130,157).
edge(108,157).
edge(112,162).
edge(116,123,124).
edge(119,130).
edge(119,130,143).
edge(120,166).
edge(123,124).
edge(125,156).
edge(126,161).
edge(126,161,163).
edge(131,159).
edge(137,141,153).
edge(141,144).
edge(141,144,153).
edge(148,151).
in_stopping_set(70).
