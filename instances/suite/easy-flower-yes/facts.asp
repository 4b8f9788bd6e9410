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
elements(90).
edge(1,25,67).
edge(1,68,70).
edge(2,60,63).
edge(2,79,82).
edge(3,34,35).
edge(3,46,84).
edge(4,7,67).
edge(4,19,43).
edge(5,17,46).
edge(5,41,63).
edge(6,31,85).
edge(6,42,87).
edge(7,8,19).
edge(8,76,89).
edge(9,24,29).
edge(9,27,53).
edge(10,15,20).
edge(10,49,50).
edge(11,18,64).
edge(11,36,54).
edge(12,24,53).
edge(12,60,82).
edge(13,29,78).
edge(13,62,86).
edge(14,20,81).
edge(14,48,77).
edge(15,45,50).
edge(16,22,40).
edge(16,37,86).
edge(17,41,58).
edge(18,30,36).
edge(21,43,61).
edge(21,52,71).
edge(22,37,73).
edge(23,27,44).
edge(23,55,66).
edge(25,49,70).
edge(26,28,64).
edge(26,39,51).
edge(28,51,58).
edge(30,47,65).
edge(31,40,80).
edge(32,56,88).
edge(32,69,74).
edge(33,35,76).
edge(33,54,89).
edge(34,73,84).
edge(38,45,47).
edge(38,65,69).
edge(39,59,75).
edge(42,79,83).
edge(44,56,66).
edge(48,72,81).
edge(52,57,61).
edge(55,75,90).
edge(57,74,88).
edge(59,77,90).
edge(62,71,78).
edge(68,80,85).
edge(72,83,87).
in_stopping_set(2).
in_stopping_set(4).
in_stopping_set(21).
in_stopping_set(22).
in_stopping_set(24).
in_stopping_set(25).
in_stopping_set(31).
in_stopping_set(32).
in_stopping_set(34).
in_stopping_set(36).
in_stopping_set(38).
in_stopping_set(41).
in_stopping_set(48).
in_stopping_set(50).
in_stopping_set(51).
in_stopping_set(59).
in_stopping_set(66).
in_stopping_set(78).
in_stopping_set(87).
in_stopping_set(89).
