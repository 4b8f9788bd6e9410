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
edge(1,16,22).
edge(1,84,88).
edge(2,19,32).
edge(2,70,80).
edge(3,44,74).
edge(3,52,81).
edge(4,5,65).
edge(4,28,79).
edge(5,75,85).
edge(6,43,47).
edge(6,59,61).
edge(7,36,90).
edge(7,72,76).
edge(8,18,66).
edge(8,74,83).
edge(9,31,34).
edge(9,60,78).
edge(10,27,64).
edge(10,38,41).
edge(11,23,69).
edge(11,24,36).
edge(12,13,71).
edge(12,46,55).
edge(13,29,45).
edge(14,54,58).
edge(14,69,73).
edge(15,33,55).
edge(15,39,46).
edge(16,62,66).
edge(17,25,37).
edge(17,40,82).
edge(18,53,62).
edge(19,63,77).
edge(20,21,48).
edge(20,42,50).
edge(21,42,84).
edge(22,72,88).
edge(23,24,49).
edge(25,35,48).
edge(26,67,80).
edge(26,68,82).
edge(27,38,57).
edge(28,58,73).
edge(29,34,71).
edge(30,31,60).
edge(30,85,87).
edge(32,61,63).
edge(33,67,70).
edge(35,37,41).
edge(39,56,89).
edge(40,53,68).
edge(43,57,59).
edge(44,45,83).
edge(47,75,87).
edge(49,51,52).
edge(50,65,79).
edge(51,77,81).
edge(54,86,89).
edge(56,64,86).
edge(76,78,90).
in_stopping_set(13).
in_stopping_set(15).
in_stopping_set(18).
in_stopping_set(23).
in_stopping_set(25).
in_stopping_set(27).
in_stopping_set(32).
in_stopping_set(42).
in_stopping_set(43).
in_stopping_set(51).
in_stopping_set(60).
in_stopping_set(73).
in_stopping_set(79).
in_stopping_set(80).
in_stopping_set(82).
in_stopping_set(83).
in_stopping_set(87).
in_stopping_set(88).
in_stopping_set(89).
in_stopping_set(90).
