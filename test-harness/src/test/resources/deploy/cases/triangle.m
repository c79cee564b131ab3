function mpc = triangle
% Bus 1 feeds bus 2 directly and through bus 3. Losing branch 1 overloads the other two.
mpc.version = '2';
mpc.baseMVA = 100;
mpc.bus = [
  1 3 0 0 0 0 1 1 0 230 1 1.1 0.9;
  2 1 90 0 0 0 1 1 0 230 1 1.1 0.9;
  3 1 0 0 0 0 1 1 0 230 1 1.1 0.9;
];
mpc.gen = [
  1 90 0 100 -100 1 100 1 200 0;
];
mpc.branch = [
  1 2 0 0.1 0 70 0 0 0 0 1 -360 360;
  1 3 0 0.1 0 70 0 0 0 0 1 -360 360;
  3 2 0 0.1 0 70 0 0 0 0 1 -360 360;
];
