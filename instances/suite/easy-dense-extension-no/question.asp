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
#show s/1.
% The set is not empty. In a binary tree whose leaves are the elements, node(I) says that it has a leaf under I.
node(1).
node(2*I); node(2*I+1) :- node(I), I < 40.
node(I/2) :- node(I), I > 1.
s(I-39) :- node(I), I >= 40.
node(V+39) :- s(V).
% If the set has one member of a hyperedge, it has another.
s(B); s(C); s(D) :- edge(A,B,C,D), s(A).
s(A); s(C); s(D) :- edge(A,B,C,D), s(B).
s(A); s(B); s(D) :- edge(A,B,C,D), s(C).
s(A); s(B); s(C) :- edge(A,B,C,D), s(D).
edge(1,3,19,27).
edge(1,5,18,26).
edge(1,6,8,18).
edge(1,6,24,25).
edge(1,7,15,27).
edge(1,9,28,29).
edge(1,10,38,40).
edge(1,11,22,35).
edge(2,3,23,32).
edge(2,4,5,13).
edge(2,4,17,39).
edge(2,8,33,36).
edge(2,15,35,37).
edge(2,16,35,36).
edge(2,21,22,27).
edge(2,25,35,38).
edge(3,4,17,28).
edge(3,4,28,39).
edge(3,4,30,35).
edge(3,8,17,24).
edge(3,18,24,35).
edge(3,27,30,33).
edge(4,6,11,14).
edge(4,9,22,33).
edge(4,14,16,40).
edge(5,9,27,34).
edge(5,11,21,30).
edge(5,11,22,37).
edge(5,18,21,36).
edge(5,20,31,38).
edge(5,24,28,37).
edge(6,9,22,26).
edge(6,12,17,19).
edge(6,13,22,25).
edge(6,14,19,30).
edge(6,14,23,40).
edge(7,8,29,40).
edge(7,12,14,37).
edge(7,12,27,32).
edge(7,13,26,31).
edge(7,14,16,39).
edge(7,14,17,35).
edge(7,19,21,33).
edge(8,11,16,39).
edge(8,12,18,22).
edge(8,12,24,31).
edge(8,18,21,27).
edge(9,15,28,38).
edge(9,16,24,31).
edge(9,25,26,31).
edge(9,34,38,40).
edge(10,13,29,35).
edge(10,15,30,34).
edge(10,19,32,34).
edge(10,20,23,26).
edge(10,20,32,34).
edge(10,21,37,38).
edge(10,29,36,38).
edge(11,13,19,28).
edge(11,20,28,29).
edge(11,27,32,40).
edge(12,14,28,31).
edge(12,16,20,23).
edge(12,25,26,32).
edge(13,19,20,21).
edge(13,23,26,33).
edge(13,25,29,33).
edge(15,16,26,36).
edge(15,17,25,34).
edge(15,18,36,37).
edge(15,30,31,34).
edge(16,29,32,39).
edge(17,20,33,34).
edge(17,29,33,39).
edge(18,21,23,37).
edge(19,20,36,40).
edge(22,23,32,38).
edge(23,24,31,36).
edge(24,30,37,39).
edge(25,30,39,40).
% The question.
:- not s(2).
:- not s(3).
:- not s(4).
:- not s(5).
:- not s(10).
:- not s(11).
:- not s(12).
:- not s(13).
:- not s(16).
:- not s(17).
:- not s(24).
:- not s(25).
:- not s(26).
:- not s(28).
:- not s(29).
:- not s(30).
:- not s(31).
:- not s(32).
:- not s(34).
:- not s(35).
:- not s(37).
