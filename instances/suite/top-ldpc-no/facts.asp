% coatom export minimum, find a nonempty stopping set of size at most 9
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
% element s(167) 167
% element s(168) 168
% element s(169) 169
% element s(170) 170
% element s(171) 171
% element s(172) 172
% element s(173) 173
% element s(174) 174
% element s(175) 175
% element s(176) 176
% element s(177) 177
% element s(178) 178
% element s(179) 179
% element s(180) 180
% element s(181) 181
% element s(182) 182
% element s(183) 183
% element s(184) 184
% element s(185) 185
% element s(186) 186
% element s(187) 187
% element s(188) 188
% element s(189) 189
% element s(190) 190
% element s(191) 191
% element s(192) 192
% element s(193) 193
% element s(194) 194
% element s(195) 195
% element s(196) 196
% element s(197) 197
% element s(198) 198
% element s(199) 199
% element s(200) 200
% element s(201) 201
% element s(202) 202
% element s(203) 203
% element s(204) 204
elements(204).
edge(1,5,85,92,93,96).
edge(1,49,56,58,150,189).
edge(1,53,71,77,100,204).
edge(2,3,96,124,135,168).
edge(2,8,46,69,85,114).
edge(2,13,26,78,130,158).
edge(3,10,81,187,198,199).
edge(3,28,45,144,160,188).
edge(4,8,64,170,188,192).
edge(4,17,23,178,201,202).
edge(4,27,30,113,166,176).
edge(5,7,28,82,126,161).
edge(5,69,115,122,138,176).
edge(6,18,41,55,60,120).
edge(6,23,52,106,137,184).
edge(6,71,103,109,128,168).
edge(7,15,40,95,130,196).
edge(7,46,107,109,134,171).
edge(8,11,87,154,163,174).
edge(9,25,89,91,159,189).
edge(9,39,47,88,134,196).
edge(9,66,110,116,187,197).
edge(10,30,62,80,116,122).
edge(10,94,105,107,152,191).
edge(11,42,58,73,162,179).
edge(11,68,95,143,185,186).
edge(12,14,16,71,158,198).
edge(12,17,51,98,124,190).
edge(12,26,27,90,160,167).
edge(13,87,123,149,180,193).
edge(13,127,162,170,182,202).
edge(14,54,72,82,113,152).
edge(14,70,77,141,163,199).
edge(15,48,69,108,190,200).
edge(15,53,76,153,173,186).
edge(16,35,37,75,121,133).
edge(16,43,51,78,105,136).
edge(17,31,32,74,181,196).
edge(18,29,36,94,104,117).
edge(18,80,101,140,157,186).
edge(19,55,85,91,146,153).
edge(19,63,125,188,193,194).
edge(19,67,92,101,110,114).
edge(20,59,111,154,177,179).
edge(20,72,76,131,133,146).
edge(20,84,113,142,145,197).
edge(21,39,53,89,104,109).
edge(21,64,75,119,199,203).
edge(21,98,121,132,189,204).
edge(22,36,140,156,173,194).
edge(22,76,114,115,148,193).
edge(22,95,98,149,163,192).
edge(23,62,123,126,138,159).
edge(24,38,49,57,63,73).
edge(24,59,135,143,152,164).
edge(24,61,86,88,97,172).
edge(25,38,118,144,149,178).
edge(25,49,50,79,105,133).
edge(26,35,127,141,161,192).
edge(27,50,89,103,156,175).
edge(28,31,44,58,110,118).
edge(29,57,87,161,164,170).
edge(29,61,125,126,144,145).
edge(30,37,86,132,157,191).
edge(31,79,88,131,147,176).
edge(32,34,66,131,165,203).
edge(32,92,99,129,140,184).
edge(33,34,63,65,67,102).
edge(33,54,90,93,183,195).
edge(33,77,129,136,171,187).
edge(34,106,119,120,154,171).
edge(35,47,62,97,108,167).
edge(36,66,99,103,179,180).
edge(37,48,134,142,155,165).
edge(38,84,137,143,155,174).
edge(39,100,150,169,172,178).
edge(40,44,47,79,122,175).
edge(40,51,129,139,185,203).
edge(41,65,104,137,142,181).
edge(41,73,100,124,191,195).
edge(42,45,65,75,99,183).
edge(42,68,70,135,157,158).
edge(43,52,67,82,130,197).
edge(43,97,120,151,198,202).
edge(44,59,117,151,160,204).
edge(45,52,83,148,155,182).
edge(46,94,111,127,139,147).
edge(48,54,57,102,121,173).
edge(50,68,81,106,138,162).
edge(55,61,78,111,112,183).
edge(56,74,80,84,118,195).
edge(56,101,125,164,172,182).
edge(60,102,112,116,156,166).
edge(60,117,132,139,159,201).
edge(64,96,147,151,181,200).
edge(70,72,81,153,166,177).
edge(74,86,93,112,123,128).
edge(83,107,136,150,174,175).
edge(83,108,146,169,177,185).
edge(90,128,148,169,190,194).
edge(91,115,165,167,184,201).
edge(119,141,145,168,180,200).
at_most(9).
