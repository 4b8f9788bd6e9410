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
edge(1,21,54).
edge(1,23,28).
edge(1,23,52).
edge(1,52).
edge(1,54,72).
edge(2,80).
edge(2,80,148).
edge(3,5,25).
edge(3,5,148).
edge(3,25).
edge(3,97,166).
edge(3,166).
edge(4,6,127).
edge(4,48).
edge(4,48,127).
edge(4,100).
edge(4,100,148).
edge(5,6,77).
edge(5,7,44).
edge(5,7,63).
edge(5,14,109).
edge(5,17,83).
edge(5,17,148).
edge(5,32,109).
edge(5,42,81).
edge(5,77,124).
edge(5,137,153).
edge(6,42,81).
edge(6,55,78).
edge(6,78,148).
edge(6,101,104).
edge(6,101,163).
edge(6,118,153).
edge(6,148,149).
edge(6,149,151).
edge(7,44).
edge(7,148,154).
edge(7,154).
edge(8,65).
edge(8,65,133).
edge(9,148,157).
edge(9,157).
edge(10,21,89).
edge(10,89).
edge(11,53).
edge(11,53,148).
edge(12,58,150).
edge(12,150).
edge(13,127,134).
edge(13,134).
edge(14,109).
edge(15,32,111).
edge(15,32,148).
edge(15,53,86).
edge(15,86).
edge(15,111).
edge(16,21,39).
edge(16,34).
edge(16,34,104).
edge(16,39).
edge(16,104,148).
edge(17,28,126).
edge(17,83).
edge(17,126).
edge(18,38).
edge(18,38,148).
edge(19,33).
edge(19,33,133).
edge(20,97).
edge(20,97,148).
edge(21,42,81).
edge(21,79,105).
edge(21,112).
edge(21,112,148).
edge(22,138).
edge(22,138,153).
edge(23,53,91).
edge(23,66).
edge(23,66,91).
edge(24,108).
edge(24,108,148).
edge(26,63,139).
edge(26,139).
edge(27,91,110).
edge(27,91,136).
edge(27,157,161).
edge(27,161,164).
edge(27,164).
edge(28,42,81).
edge(28,57,141).
edge(28,61,78).
edge(28,92).
edge(28,92,148).
edge(29,87).
edge(29,87,157).
edge(30,53,121).
edge(30,121).
edge(31,134).
edge(31,134,148).
edge(32,42,81).
edge(32,45,98).
edge(32,45,104).
edge(32,49,125).
edge(32,50,133).
edge(32,58,125).
edge(32,63,108).
edge(32,85,117).
edge(32,106,131).
edge(32,115,153).
edge(32,117,148).
edge(32,131,148).
edge(33,88).
edge(33,88,90).
edge(33,133,148).
edge(35,152).
edge(35,152,157).
edge(36,137).
edge(36,137,153).
edge(37,63,160).
edge(37,160).
edge(38,58,104).
edge(38,104,156).
edge(38,156).
edge(40,80).
edge(40,80,153).
edge(41,110,150).
edge(41,150).
edge(42,53,81).
edge(42,58,81).
edge(42,63,81).
edge(42,81).
edge(42,81,90).
edge(42,81,97).
edge(42,81,104).
edge(42,81,110).
edge(42,81,127).
edge(42,81,133).
edge(42,81,148).
edge(42,81,153).
edge(42,81,157).
edge(42,143).
edge(43,58,105).
edge(43,105).
edge(45,98).
edge(45,129).
edge(45,129,148).
edge(46,54,143).
edge(46,143).
edge(47,63,104).
edge(47,63,158).
edge(47,135).
edge(47,135,148).
edge(47,158).
edge(49,125).
edge(50,51).
edge(50,51,133).
edge(50,120).
edge(50,120,148).
edge(53,59,102).
edge(54,72).
edge(54,143,148).
edge(55,78).
edge(56,110,123).
edge(56,122).
edge(56,122,133).
edge(56,123).
edge(56,133,148).
edge(57,76).
edge(57,76,153).
edge(57,141).
edge(57,148,153).
edge(58,63,160).
edge(58,105,148).
edge(58,119,133).
edge(58,148,150).
edge(59,102).
edge(60,65).
edge(60,65,148).
edge(61,78).
edge(62,107).
edge(62,107,127).
edge(63,70,108).
edge(63,71,89).
edge(63,89,148).
edge(63,139,148).
edge(64,104,152).
edge(64,152).
edge(65,133,153).
edge(67,90).
edge(67,90,148).
edge(68,109).
edge(68,109,148).
edge(69,115).
edge(69,115,153).
edge(70,108).
edge(71,89).
edge(73,149).
edge(73,149,157).
edge(74,110,117).
edge(74,117).
edge(75,77).
edge(75,77,148).
edge(77,124).
edge(79,105).
edge(80,127,153).
edge(82,104,121).
edge(82,121).
edge(84,90,107).
edge(84,107).
edge(85,117).
edge(87,127,130).
edge(87,127,148).
edge(87,130).
edge(90,97,161).
edge(90,116,161).
edge(90,138,155).
edge(91,136).
edge(93,118).
edge(93,118,148).
edge(94,148,160).
edge(94,160).
edge(95,119).
edge(95,119,148).
edge(96,97,139).
edge(96,139).
edge(97,131,140).
edge(99,102).
edge(99,102,153).
edge(101,113).
edge(101,113,148).
edge(101,163).
edge(102,148,153).
edge(103,137).
edge(103,137,148).
edge(104,121,148).
edge(104,127,134).
edge(104,145,153).
edge(104,148,152).
edge(106,131).
edge(107,127,148).
edge(110,114).
edge(110,114,148).
edge(115,148,162).
edge(115,162).
edge(116,161).
edge(118,153,165).
edge(118,165).
edge(119,133,146).
edge(119,146).
edge(125,128).
edge(125,128,148).
edge(127,133,159).
edge(131,140).
edge(132,148,159).
edge(132,159).
edge(133,144,159).
edge(138,148,153).
edge(138,155).
edge(142,145).
edge(142,145,148).
edge(144,159).
edge(145,147).
edge(145,147,153).
edge(149,151).
in_stopping_set(148).
