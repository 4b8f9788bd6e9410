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
elements(45).
edge(1,30,42).
edge(1,36,45).
edge(2,13,41).
edge(2,21,29).
edge(3,25,33).
edge(3,39,43).
edge(4,17,36).
edge(4,33,43).
edge(5,14,32).
edge(5,23,31).
edge(6,7,15).
edge(6,10,31).
edge(7,10,24).
edge(8,9,12).
edge(8,18,40).
edge(9,28,38).
edge(11,22,39).
edge(11,29,37).
edge(12,18,44).
edge(13,23,32).
edge(14,19,26).
edge(15,27,28).
edge(16,20,30).
edge(16,40,42).
edge(17,24,45).
edge(19,25,34).
edge(20,21,41).
edge(22,35,37).
edge(26,34,44).
edge(27,35,38).
in_stopping_set(7).
in_stopping_set(12).
in_stopping_set(21).
in_stopping_set(27).
in_stopping_set(30).
in_stopping_set(32).
in_stopping_set(33).
in_stopping_set(34).
in_stopping_set(37).
in_stopping_set(45).
