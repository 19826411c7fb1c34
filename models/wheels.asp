% Lucky Wheels of Doom, for clingo. Make the facts with: lucky-wheels export --format asp case.in > case.asp
% The optimisation value that clingo prints is minus the number of aligned holes.
#defined solid/2.
position(0..S-1) :- segments(S).

% Turning all the wheels together changes nothing.
rotation(0,0).
1 { rotation(I,R) : position(R) } 1 :- wheels(W), I = 1..W-1.

% Rotation R puts segment Q at position (Q + R) mod S.
blocked((Q+R)\S) :- rotation(I,R), solid(I,Q), segments(S).
open(P) :- position(P), not blocked(P).

#maximize { 1,P : open(P); 0,none }.

#show rotation/2.
#show open/1.
