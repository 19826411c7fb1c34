% Lucky Wheels of Doom. Make the data with: lucky-wheels export --format dzn case.in > case.dzn
% The output is an answer in the contest format.
int: w;
int: s;
array[0..w - 1, 0..s - 1] of 0..1: solid;

array[0..w - 1] of var 0..s - 1: rotation;
array[0..s - 1] of var bool: is_open;
var 0..s: aligned = sum(is_open);

% Turning all the wheels together changes nothing.
constraint rotation[0] = 0;

% Rotation r puts segment q at position (q + r) mod s.
constraint forall(p in 0..s - 1)(
  is_open[p] <-> forall(i in 0..w - 1)(rotation[i] in {(p - q + s) mod s | q in 0..s - 1 where solid[i, q] = 0})
);

solve :: int_search(rotation, first_fail, indomain_min) maximize aligned;

output ["\(rotation[i])\n" | i in 0..w - 1] ++ ["\(aligned)\n"];
