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
% element s(205) 205
% element s(206) 206
% element s(207) 207
% element s(208) 208
% element s(209) 209
% element s(210) 210
% element s(211) 211
% element s(212) 212
% element s(213) 213
% element s(214) 214
% element s(215) 215
% element s(216) 216
% element s(217) 217
% element s(218) 218
% element s(219) 219
% element s(220) 220
% element s(221) 221
% element s(222) 222
% element s(223) 223
% element s(224) 224
% element s(225) 225
% element s(226) 226
% element s(227) 227
% element s(228) 228
% element s(229) 229
% element s(230) 230
% element s(231) 231
% element s(232) 232
% element s(233) 233
% element s(234) 234
% element s(235) 235
% element s(236) 236
% element s(237) 237
% element s(238) 238
% element s(239) 239
% element s(240) 240
% element s(241) 241
% element s(242) 242
% element s(243) 243
% element s(244) 244
% element s(245) 245
% element s(246) 246
% element s(247) 247
% element s(248) 248
% element s(249) 249
% element s(250) 250
% element s(251) 251
% element s(252) 252
% element s(253) 253
% element s(254) 254
% element s(255) 255
% element s(256) 256
% element s(257) 257
% element s(258) 258
% element s(259) 259
% element s(260) 260
% element s(261) 261
% element s(262) 262
% element s(263) 263
% element s(264) 264
% element s(265) 265
% element s(266) 266
% element s(267) 267
% element s(268) 268
% element s(269) 269
% element s(270) 270
#show s/1.
% The set is not empty. In a binary tree whose leaves are the elements, node(I) says that it has a leaf under I.
node(1).
node(2*I); node(2*I+1) :- node(I), I < 270.
node(I/2) :- node(I), I > 1.
s(I-269) :- node(I), I >= 270.
node(V+269) :- s(V).
% If the set has one member of a hyperedge, it has another.
s(B); s(C) :- edge(A,B,C), s(A).
s(A); s(C) :- edge(A,B,C), s(B).
s(A); s(B) :- edge(A,B,C), s(C).
edge(1,97,246).
edge(1,180,253).
edge(2,119,215).
edge(2,142,263).
edge(3,9,35).
edge(3,89,229).
edge(4,50,106).
edge(4,73,77).
edge(5,85,222).
edge(5,178,265).
edge(6,48,77).
edge(6,147,197).
edge(7,8,42).
edge(7,184,199).
edge(8,140,250).
edge(9,150,200).
edge(10,13,203).
edge(10,113,167).
edge(11,45,133).
edge(11,239,266).
edge(12,61,204).
edge(12,136,170).
edge(13,104,113).
edge(14,111,231).
edge(14,241,260).
edge(15,37,138).
edge(15,82,139).
edge(16,29,223).
edge(16,105,236).
edge(17,127,262).
edge(17,211,255).
edge(18,145,173).
edge(18,192,269).
edge(19,95,101).
edge(19,148,161).
edge(20,128,205).
edge(20,139,261).
edge(21,144,249).
edge(21,164,250).
edge(22,122,162).
edge(22,233,242).
edge(23,105,251).
edge(23,216,236).
edge(24,62,87).
edge(24,156,205).
edge(25,90,118).
edge(25,209,221).
edge(26,46,238).
edge(26,212,256).
edge(27,49,53).
edge(27,83,188).
edge(28,44,151).
edge(28,242,252).
edge(29,172,225).
edge(30,69,216).
edge(30,70,124).
edge(31,37,100).
edge(31,187,228).
edge(32,98,179).
edge(32,157,177).
edge(33,68,201).
edge(33,154,270).
edge(34,58,218).
edge(34,175,251).
edge(35,168,229).
edge(36,39,110).
edge(36,91,227).
edge(38,58,175).
edge(38,231,260).
edge(39,158,227).
edge(40,83,267).
edge(40,93,219).
edge(41,45,266).
edge(41,115,245).
edge(42,75,184).
edge(43,63,122).
edge(43,129,183).
edge(44,76,208).
edge(46,104,256).
edge(47,102,238).
edge(47,117,257).
edge(48,147,165).
edge(49,66,188).
edge(50,73,211).
edge(51,91,112).
edge(51,109,192).
edge(52,68,247).
edge(52,160,185).
edge(53,102,257).
edge(54,67,72).
edge(54,154,254).
edge(55,71,135).
edge(55,213,248).
edge(56,59,230).
edge(56,108,116).
edge(57,62,88).
edge(57,153,171).
edge(59,182,244).
edge(60,108,202).
edge(60,196,220).
edge(61,107,203).
edge(63,66,129).
edge(64,135,228).
edge(64,187,189).
edge(65,143,198).
edge(65,173,269).
edge(67,121,240).
edge(69,70,159).
edge(71,155,213).
edge(72,130,254).
edge(74,75,150).
edge(74,200,215).
edge(76,219,258).
edge(78,115,161).
edge(78,225,245).
edge(79,152,249).
edge(79,182,224).
edge(80,103,131).
edge(80,163,174).
edge(81,131,134).
edge(81,155,226).
edge(82,214,261).
edge(84,124,198).
edge(84,143,163).
edge(85,120,178).
edge(86,126,181).
edge(86,183,234).
edge(87,88,110).
edge(89,207,235).
edge(90,158,209).
edge(92,118,259).
edge(92,193,217).
edge(93,130,267).
edge(94,100,138).
edge(94,255,262).
edge(95,107,204).
edge(96,149,206).
edge(96,159,243).
edge(97,145,180).
edge(98,181,190).
edge(99,114,218).
edge(99,169,193).
edge(101,111,148).
edge(103,174,221).
edge(106,141,235).
edge(109,112,248).
edge(114,133,169).
edge(116,197,230).
edge(117,119,263).
edge(120,170,191).
edge(121,123,137).
edge(123,212,240).
edge(125,132,195).
edge(125,241,268).
edge(126,137,234).
edge(127,144,152).
edge(128,146,156).
edge(132,166,268).
edge(134,166,226).
edge(136,185,191).
edge(140,164,186).
edge(141,146,207).
edge(142,151,252).
edge(149,217,259).
edge(153,237,253).
edge(157,176,232).
edge(160,239,247).
edge(162,220,233).
edge(165,194,264).
edge(167,176,177).
edge(168,224,244).
edge(171,189,237).
edge(172,223,265).
edge(179,190,222).
edge(186,208,258).
edge(194,210,214).
edge(195,206,243).
edge(196,199,202).
edge(201,232,270).
edge(210,246,264).
% The question.
:- not s(1).
:- not s(3).
:- not s(4).
:- not s(5).
:- not s(7).
:- not s(11).
:- not s(14).
:- not s(27).
:- not s(39).
:- not s(43).
:- not s(52).
:- not s(56).
:- not s(62).
:- not s(70).
:- not s(78).
:- not s(80).
:- not s(82).
:- not s(86).
:- not s(90).
:- not s(92).
:- not s(100).
:- not s(102).
:- not s(105).
:- not s(109).
:- not s(113).
:- not s(125).
:- not s(136).
:- not s(140).
:- not s(143).
:- not s(144).
:- not s(147).
:- not s(148).
:- not s(156).
:- not s(162).
:- not s(169).
:- not s(172).
:- not s(175).
:- not s(177).
:- not s(179).
:- not s(182).
:- not s(187).
:- not s(200).
:- not s(201).
:- not s(202).
:- not s(204).
:- not s(206).
:- not s(207).
:- not s(213).
:- not s(226).
:- not s(237).
:- not s(240).
:- not s(252).
:- not s(254).
:- not s(256).
:- not s(258).
:- not s(262).
:- not s(263).
:- not s(264).
:- not s(267).
:- not s(269).
