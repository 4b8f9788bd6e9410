% coatom export omitted, find a nonempty stopping set that contains no listed set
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
listed(1,1).
listed(1,3).
listed(1,4).
listed(1,5).
listed(1,18).
listed(1,20).
listed(1,22).
listed(1,25).
listed(1,26).
listed(1,28).
listed(1,30).
listed(1,31).
listed(1,32).
listed(1,33).
listed(1,35).
listed(1,37).
listed(1,38).
listed(1,39).
listed(1,41).
listed(1,43).
listed(1,44).
listed(1,45).
listed(1,50).
listed(1,51).
listed(1,52).
listed(1,53).
listed(1,54).
listed(1,55).
listed(1,57).
listed(1,58).
listed(1,59).
listed(1,60).
listed(1,61).
listed(1,65).
listed(1,66).
listed(1,69).
listed(1,77).
listed(1,78).
listed(1,80).
listed(1,83).
listed(1,84).
listed(1,85).
listed(1,86).
listed(1,87).
listed(1,88).
listed(1,89).
listed(1,90).
listed(1,94).
listed(1,97).
listed(1,98).
listed(1,102).
listed(1,103).
listed(1,104).
listed(1,108).
listed(1,109).
listed(1,110).
listed(1,112).
listed(1,113).
listed(1,115).
listed(1,116).
listed(1,119).
listed(1,121).
listed(1,123).
listed(1,124).
listed(1,126).
listed(1,130).
listed(1,134).
listed(1,138).
listed(1,142).
listed(1,143).
listed(1,145).
listed(1,146).
listed(1,147).
listed(1,149).
listed(1,150).
listed(1,157).
listed(1,161).
listed(1,162).
listed(2,1).
listed(2,3).
listed(2,4).
listed(2,6).
listed(2,8).
listed(2,9).
listed(2,10).
listed(2,13).
listed(2,14).
listed(2,17).
listed(2,19).
listed(2,20).
listed(2,21).
listed(2,22).
listed(2,32).
listed(2,35).
listed(2,37).
listed(2,39).
listed(2,40).
listed(2,41).
listed(2,43).
listed(2,45).
listed(2,46).
listed(2,47).
listed(2,48).
listed(2,50).
listed(2,51).
listed(2,52).
listed(2,53).
listed(2,54).
listed(2,57).
listed(2,60).
listed(2,61).
listed(2,67).
listed(2,69).
listed(2,73).
listed(2,77).
listed(2,80).
listed(2,81).
listed(2,85).
listed(2,86).
listed(2,93).
listed(2,96).
listed(2,97).
listed(2,99).
listed(2,103).
listed(2,104).
listed(2,108).
listed(2,109).
listed(2,110).
listed(2,115).
listed(2,118).
listed(2,119).
listed(2,121).
listed(2,126).
listed(2,130).
listed(2,131).
listed(2,132).
listed(2,133).
listed(2,149).
listed(2,150).
listed(2,157).
listed(2,159).
listed(2,161).
listed(2,165).
listed(3,1).
listed(3,3).
listed(3,4).
listed(3,7).
listed(3,11).
listed(3,15).
listed(3,18).
listed(3,19).
listed(3,20).
listed(3,22).
listed(3,27).
listed(3,29).
listed(3,30).
listed(3,32).
listed(3,34).
listed(3,35).
listed(3,36).
listed(3,37).
listed(3,39).
listed(3,42).
listed(3,43).
listed(3,45).
listed(3,50).
listed(3,51).
listed(3,52).
listed(3,53).
listed(3,57).
listed(3,59).
listed(3,61).
listed(3,62).
listed(3,63).
listed(3,64).
listed(3,65).
listed(3,68).
listed(3,69).
listed(3,71).
listed(3,73).
listed(3,75).
listed(3,80).
listed(3,82).
listed(3,85).
listed(3,86).
listed(3,89).
listed(3,92).
listed(3,94).
listed(3,95).
listed(3,97).
listed(3,99).
listed(3,100).
listed(3,101).
listed(3,103).
listed(3,104).
listed(3,105).
listed(3,107).
listed(3,108).
listed(3,110).
listed(3,115).
listed(3,119).
listed(3,121).
listed(3,122).
listed(3,126).
listed(3,127).
listed(3,128).
listed(3,129).
listed(3,130).
listed(3,134).
listed(3,135).
listed(3,136).
listed(3,141).
listed(3,143).
listed(3,144).
listed(3,146).
listed(3,147).
listed(3,148).
listed(3,150).
listed(3,151).
listed(3,153).
listed(3,155).
listed(3,157).
listed(3,158).
listed(3,160).
listed(3,161).
listed(3,163).
listed(3,164).
listed(4,2).
listed(4,4).
listed(4,5).
listed(4,12).
listed(4,15).
listed(4,18).
listed(4,19).
listed(4,22).
listed(4,27).
listed(4,29).
listed(4,30).
listed(4,34).
listed(4,36).
listed(4,37).
listed(4,42).
listed(4,44).
listed(4,52).
listed(4,58).
listed(4,59).
listed(4,63).
listed(4,64).
listed(4,65).
listed(4,66).
listed(4,73).
listed(4,76).
listed(4,78).
listed(4,79).
listed(4,87).
listed(4,88).
listed(4,89).
listed(4,91).
listed(4,94).
listed(4,95).
listed(4,99).
listed(4,101).
listed(4,102).
listed(4,103).
listed(4,104).
listed(4,105).
listed(4,106).
listed(4,107).
listed(4,108).
listed(4,114).
listed(4,115).
listed(4,116).
listed(4,117).
listed(4,119).
listed(4,121).
listed(4,122).
listed(4,123).
listed(4,124).
listed(4,125).
listed(4,127).
listed(4,128).
listed(4,129).
listed(4,130).
listed(4,134).
listed(4,136).
listed(4,138).
listed(4,140).
listed(4,141).
listed(4,143).
listed(4,144).
listed(4,145).
listed(4,146).
listed(4,147).
listed(4,153).
listed(4,154).
listed(4,155).
listed(4,156).
listed(4,157).
listed(4,158).
listed(4,160).
listed(5,2).
listed(5,7).
listed(5,11).
listed(5,12).
listed(5,16).
listed(5,18).
listed(5,24).
listed(5,34).
listed(5,38).
listed(5,39).
listed(5,43).
listed(5,44).
listed(5,46).
listed(5,49).
listed(5,52).
listed(5,56).
listed(5,58).
listed(5,61).
listed(5,62).
listed(5,63).
listed(5,68).
listed(5,71).
listed(5,74).
listed(5,75).
listed(5,76).
listed(5,78).
listed(5,79).
listed(5,82).
listed(5,89).
listed(5,91).
listed(5,95).
listed(5,96).
listed(5,100).
listed(5,103).
listed(5,105).
listed(5,106).
listed(5,107).
listed(5,108).
listed(5,111).
listed(5,112).
listed(5,114).
listed(5,117).
listed(5,119).
listed(5,120).
listed(5,127).
listed(5,128).
listed(5,129).
listed(5,130).
listed(5,134).
listed(5,135).
listed(5,139).
listed(5,140).
listed(5,141).
listed(5,143).
listed(5,144).
listed(5,148).
listed(5,151).
listed(5,153).
listed(5,154).
listed(5,155).
listed(5,157).
listed(5,160).
listed(5,162).
listed(5,164).
listed(5,165).
listed(5,166).
listed(6,4).
listed(6,8).
listed(6,9).
listed(6,13).
listed(6,14).
listed(6,15).
listed(6,18).
listed(6,19).
listed(6,20).
listed(6,23).
listed(6,25).
listed(6,26).
listed(6,27).
listed(6,28).
listed(6,29).
listed(6,30).
listed(6,31).
listed(6,32).
listed(6,35).
listed(6,36).
listed(6,37).
listed(6,38).
listed(6,41).
listed(6,42).
listed(6,47).
listed(6,51).
listed(6,52).
listed(6,54).
listed(6,55).
listed(6,59).
listed(6,60).
listed(6,63).
listed(6,64).
listed(6,65).
listed(6,69).
listed(6,73).
listed(6,77).
listed(6,81).
listed(6,84).
listed(6,87).
listed(6,90).
listed(6,94).
listed(6,98).
listed(6,99).
listed(6,101).
listed(6,103).
listed(6,105).
listed(6,108).
listed(6,109).
listed(6,110).
listed(6,112).
listed(6,113).
listed(6,115).
listed(6,118).
listed(6,119).
listed(6,122).
listed(6,127).
listed(6,129).
listed(6,130).
listed(6,131).
listed(6,132).
listed(6,136).
listed(6,138).
listed(6,142).
listed(6,143).
listed(6,145).
listed(6,146).
listed(6,147).
listed(6,149).
listed(6,152).
listed(6,155).
listed(6,157).
listed(6,158).
listed(6,159).
listed(6,160).
listed(6,162).
listed(7,8).
listed(7,10).
listed(7,11).
listed(7,16).
listed(7,17).
listed(7,18).
listed(7,20).
listed(7,21).
listed(7,25).
listed(7,26).
listed(7,28).
listed(7,30).
listed(7,31).
listed(7,38).
listed(7,40).
listed(7,41).
listed(7,45).
listed(7,46).
listed(7,48).
listed(7,49).
listed(7,51).
listed(7,52).
listed(7,54).
listed(7,55).
listed(7,56).
listed(7,59).
listed(7,60).
listed(7,62).
listed(7,67).
listed(7,69).
listed(7,72).
listed(7,74).
listed(7,76).
listed(7,77).
listed(7,79).
listed(7,80).
listed(7,81).
listed(7,82).
listed(7,84).
listed(7,85).
listed(7,87).
listed(7,89).
listed(7,90).
listed(7,94).
listed(7,96).
listed(7,98).
listed(7,103).
listed(7,108).
listed(7,109).
listed(7,111).
listed(7,112).
listed(7,113).
listed(7,117).
listed(7,119).
listed(7,120).
listed(7,130).
listed(7,132).
listed(7,133).
listed(7,134).
listed(7,137).
listed(7,138).
listed(7,141).
listed(7,142).
listed(7,143).
listed(7,144).
listed(7,145).
listed(7,149).
listed(7,157).
listed(7,162).
listed(7,165).
listed(7,166).
