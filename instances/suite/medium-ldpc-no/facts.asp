% coatom export minimum, find a nonempty stopping set of size at most 5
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
elements(72).
edge(1,3,5,12,14,17).
edge(1,9,20,29,32,63).
edge(1,18,34,46,62,70).
edge(2,4,23,25,59,67).
edge(2,5,7,33,42,51).
edge(2,27,28,43,58,71).
edge(3,11,24,49,56,63).
edge(3,34,38,53,60,69).
edge(4,6,17,36,54,65).
edge(4,30,41,45,63,71).
edge(5,22,39,50,57,58).
edge(6,10,14,33,37,53).
edge(6,13,27,47,52,60).
edge(7,8,44,54,62,72).
edge(7,19,37,41,69,70).
edge(8,11,15,33,43,45).
edge(8,18,25,56,60,66).
edge(9,22,43,54,59,69).
edge(9,26,47,49,65,72).
edge(10,15,20,40,48,57).
edge(10,18,21,24,26,28).
edge(11,12,16,35,61,67).
edge(12,25,47,51,57,64).
edge(13,16,21,31,36,55).
edge(13,32,39,61,62,66).
edge(14,16,19,28,46,51).
edge(15,44,49,53,66,68).
edge(17,22,40,55,67,71).
edge(19,29,35,50,56,65).
edge(20,21,42,50,64,70).
edge(23,24,37,40,44,58).
edge(23,29,38,39,52,55).
edge(26,31,35,41,42,48).
edge(27,30,34,36,61,64).
edge(30,31,32,46,52,68).
edge(38,45,48,59,68,72).
at_most(5).
