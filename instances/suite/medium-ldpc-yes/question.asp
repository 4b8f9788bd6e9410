% coatom export minimum, find a nonempty stopping set of size at most 6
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
#show s/1.
% The set is not empty. In a binary tree whose leaves are the elements, node(I) says that it has a leaf under I.
node(1).
node(2*I); node(2*I+1) :- node(I), I < 72.
node(I/2) :- node(I), I > 1.
s(I-71) :- node(I), I >= 72.
node(V+71) :- s(V).
% If the set has one member of a hyperedge, it has another.
s(B); s(C); s(D); s(E); s(F) :- edge(A,B,C,D,E,F), s(A).
s(A); s(C); s(D); s(E); s(F) :- edge(A,B,C,D,E,F), s(B).
s(A); s(B); s(D); s(E); s(F) :- edge(A,B,C,D,E,F), s(C).
s(A); s(B); s(C); s(E); s(F) :- edge(A,B,C,D,E,F), s(D).
s(A); s(B); s(C); s(D); s(F) :- edge(A,B,C,D,E,F), s(E).
s(A); s(B); s(C); s(D); s(E) :- edge(A,B,C,D,E,F), s(F).
edge(1,9,44,50,58,60).
edge(1,25,29,45,56,65).
edge(1,35,36,39,46,59).
edge(2,6,22,30,39,66).
edge(2,16,17,28,51,64).
edge(2,21,36,47,56,57).
edge(3,16,24,39,50,61).
edge(3,23,41,43,46,54).
edge(3,29,35,47,53,70).
edge(4,8,28,35,52,66).
edge(4,11,31,42,44,46).
edge(4,14,18,38,53,57).
edge(5,6,17,24,25,40).
edge(5,13,23,34,52,58).
edge(5,26,27,32,65,72).
edge(6,21,27,37,43,45).
edge(7,12,20,28,55,56).
edge(7,13,33,59,63,67).
edge(7,19,26,58,62,71).
edge(8,9,18,22,41,63).
edge(8,11,14,16,21,65).
edge(9,15,43,48,49,71).
edge(10,15,18,37,60,67).
edge(10,20,32,33,57,70).
edge(10,40,42,48,64,66).
edge(11,17,45,69,70,72).
edge(12,13,30,51,53,69).
edge(12,34,40,49,60,68).
edge(14,19,27,41,59,61).
edge(15,19,22,24,38,68).
edge(20,37,44,52,68,71).
edge(23,32,48,55,67,69).
edge(25,26,31,33,49,54).
edge(29,38,42,50,62,63).
edge(30,47,54,55,64,72).
edge(31,34,36,51,61,62).
% The question.
:- #count { V : s(V) } > 6.
