% coatom export minimum, find a nonempty stopping set of size at most 2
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
#show s/1.
% The set is not empty. In a binary tree whose leaves are the elements, node(I) says that it has a leaf under I.
node(1).
node(2*I); node(2*I+1) :- node(I), I < 12.
node(I/2) :- node(I), I > 1.
s(I-11) :- node(I), I >= 12.
node(V+11) :- s(V).
% If the set has one member of a hyperedge, it has another.
s(B); s(C); s(D); s(E); s(F) :- edge(A,B,C,D,E,F), s(A).
s(A); s(C); s(D); s(E); s(F) :- edge(A,B,C,D,E,F), s(B).
s(A); s(B); s(D); s(E); s(F) :- edge(A,B,C,D,E,F), s(C).
s(A); s(B); s(C); s(E); s(F) :- edge(A,B,C,D,E,F), s(D).
s(A); s(B); s(C); s(D); s(F) :- edge(A,B,C,D,E,F), s(E).
s(A); s(B); s(C); s(D); s(E) :- edge(A,B,C,D,E,F), s(F).
edge(1,2,3,5,9,10).
edge(1,4,7,8,11,12).
edge(1,5,7,10,11,12).
edge(2,3,4,6,7,8).
edge(2,6,8,9,10,11).
edge(3,4,5,6,9,12).
% The question.
:- #count { V : s(V) } > 2.
