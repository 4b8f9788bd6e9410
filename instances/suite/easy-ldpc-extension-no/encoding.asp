% With the facts of coatom export, each answer set shows a minimal stopping set that answers their question.
% elements(N): the elements are 1 to N. edge(A,B,...): these elements are a hyperedge.
#show s/1.
#defined member/3. #defined edge/1. #defined edge/2. #defined edge/3. #defined edge/4. #defined edge/5. #defined edge/6. #defined edge/7. #defined edge/8.
% The set is not empty. In a binary tree whose leaves are the elements, node(I) says that it has a leaf under I.
:- elements(0).
node(1).
node(2*I); node(2*I+1) :- node(I), elements(N), I < N.
node(I/2) :- node(I), I > 1.
s(I-N+1) :- node(I), elements(N), I >= N, N > 0.
node(V+N-1) :- s(V), elements(N).
% If the set has one member of a hyperedge, it has another.
:- edge(A), s(A).
s(B) :- edge(A,B), s(A).
s(A) :- edge(A,B), s(B).
s(B); s(C) :- edge(A,B,C), s(A).
s(A); s(C) :- edge(A,B,C), s(B).
s(A); s(B) :- edge(A,B,C), s(C).
s(B); s(C); s(D) :- edge(A,B,C,D), s(A).
s(A); s(C); s(D) :- edge(A,B,C,D), s(B).
s(A); s(B); s(D) :- edge(A,B,C,D), s(C).
s(A); s(B); s(C) :- edge(A,B,C,D), s(D).
s(B); s(C); s(D); s(E) :- edge(A,B,C,D,E), s(A).
s(A); s(C); s(D); s(E) :- edge(A,B,C,D,E), s(B).
s(A); s(B); s(D); s(E) :- edge(A,B,C,D,E), s(C).
s(A); s(B); s(C); s(E) :- edge(A,B,C,D,E), s(D).
s(A); s(B); s(C); s(D) :- edge(A,B,C,D,E), s(E).
s(B); s(C); s(D); s(E); s(F) :- edge(A,B,C,D,E,F), s(A).
s(A); s(C); s(D); s(E); s(F) :- edge(A,B,C,D,E,F), s(B).
s(A); s(B); s(D); s(E); s(F) :- edge(A,B,C,D,E,F), s(C).
s(A); s(B); s(C); s(E); s(F) :- edge(A,B,C,D,E,F), s(D).
s(A); s(B); s(C); s(D); s(F) :- edge(A,B,C,D,E,F), s(E).
s(A); s(B); s(C); s(D); s(E) :- edge(A,B,C,D,E,F), s(F).
s(B); s(C); s(D); s(E); s(F); s(G) :- edge(A,B,C,D,E,F,G), s(A).
s(A); s(C); s(D); s(E); s(F); s(G) :- edge(A,B,C,D,E,F,G), s(B).
s(A); s(B); s(D); s(E); s(F); s(G) :- edge(A,B,C,D,E,F,G), s(C).
s(A); s(B); s(C); s(E); s(F); s(G) :- edge(A,B,C,D,E,F,G), s(D).
s(A); s(B); s(C); s(D); s(F); s(G) :- edge(A,B,C,D,E,F,G), s(E).
s(A); s(B); s(C); s(D); s(E); s(G) :- edge(A,B,C,D,E,F,G), s(F).
s(A); s(B); s(C); s(D); s(E); s(F) :- edge(A,B,C,D,E,F,G), s(G).
s(B); s(C); s(D); s(E); s(F); s(G); s(H) :- edge(A,B,C,D,E,F,G,H), s(A).
s(A); s(C); s(D); s(E); s(F); s(G); s(H) :- edge(A,B,C,D,E,F,G,H), s(B).
s(A); s(B); s(D); s(E); s(F); s(G); s(H) :- edge(A,B,C,D,E,F,G,H), s(C).
s(A); s(B); s(C); s(E); s(F); s(G); s(H) :- edge(A,B,C,D,E,F,G,H), s(D).
s(A); s(B); s(C); s(D); s(F); s(G); s(H) :- edge(A,B,C,D,E,F,G,H), s(E).
s(A); s(B); s(C); s(D); s(E); s(G); s(H) :- edge(A,B,C,D,E,F,G,H), s(F).
s(A); s(B); s(C); s(D); s(E); s(F); s(H) :- edge(A,B,C,D,E,F,G,H), s(G).
s(A); s(B); s(C); s(D); s(E); s(F); s(G) :- edge(A,B,C,D,E,F,G,H), s(H).
% member(E,I,V): the I-th member of the wide hyperedge E is V.
% before(E,I) and after(E,I) say that the set has an earlier member, and a later one.
before(E,I); after(E,I) :- member(E,I,V), s(V).
before(E,I+1) :- member(E,I,V), s(V).
before(E,I+1) :- member(E,I,_), before(E,I).
s(V); before(E,I-1) :- before(E,I), member(E,I-1,V).
:- before(E,1).
after(E,I-1) :- member(E,I,V), s(V).
after(E,I-1) :- member(E,I,_), after(E,I).
s(V); after(E,I+1) :- after(E,I), member(E,I+1,V).
:- after(E,I), member(E,I,_), not member(E,I+1,_).
% The question. Each of these facts is optional. listed(L,V): the L-th set of the list holds V.
#defined in_stopping_set/1. #defined in_coatom/1. #defined listed/2. #defined at_most/1. #defined smallest/0.
:- in_stopping_set(V), not s(V).
:- in_coatom(V), s(V).
list(L) :- listed(L,_).
:- list(L), s(V) : listed(L,V).
:- at_most(K), #count { V : s(V) } > K.
#minimize { 1,V : s(V), smallest }.
