// Belief propagation in plain doubles, as step 4 of the editorial describes it. Build it with g++ -std=c++17 -O2.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <random>
#include <vector>
using std::vector;

const double STEPS = 4e8;          // About a second in all.
const double FIRST_AIM = 0.18;     // The first run aims this far from the simple solution towards twice its value.
const double SUREST = 0.999;       // No chance is higher, so that no rotation is ever quite ruled out.
const double FIRST_DOUBT = 0.85;   // The doubt starts at this part of what it would be if all chances were equal.
const double KEPT = 0.25;          // The part of its last message that a wheel keeps, which stops wild swings.
const int WHEELS_PER_STEER = 4, MOST_SWEEPS = 200;

int w, s, best = -1;
vector<vector<int>> solids;  // For each wheel, where its solids are before it is turned.
vector<int> bestRotations;
std::mt19937 randomBits(1);

// Puts each wheel in turn at its best rotation against the others. In the first round of an empty stack, that is the
// simple solution. A rotation of -1 means that the wheel is not on the stack yet.
void climb(vector<int> rotations, int rounds) {
  vector<int> blockers(s);
  auto change = [&](int wheel, int by) { for (int q : solids[wheel]) blockers[(q + rotations[wheel]) % s] += by; };
  for (int wheel = 0; wheel < w; wheel++) if (rotations[wheel] >= 0) change(wheel, +1);
  for (int turn = 0; turn < rounds * w; turn++) {
    int wheel = turn % w;
    if (rotations[wheel] >= 0) change(wheel, -1);
    vector<int> open(2 * s), lost(s);  // Twice over, so that no index needs % s.
    for (int p = 0; p < s; p++) open[p] = open[p + s] = blockers[p] == 0;
    for (int q : solids[wheel]) for (int r = 0; r < s; r++) lost[r] += open[q + r];
    rotations[wheel] = int(std::min_element(lost.begin(), lost.end()) - lost.begin());
    change(wheel, +1);
  }
  int value = int(std::count(blockers.begin(), blockers.end(), 0));
  if (value > best) best = value, bestRotations = rotations;
}

// One run, towards a pattern of `aim` positions. Odds are kept as logarithms, as a product of many messages is tiny.
void propagate(double aim, int sweeps) {
  vector<vector<float>> logMessages(w, vector<float>(s));
  vector<double> told(s), lean(s);  // What all the wheels have said of a position, and how it stood after the last sweep.
  for (double& one : lean) one = randomBits() % 1000 / 290.0 - 1.7;  // Mean 0 and deviation 1, as after every sweep.
  double push = 1, bias = std::log(aim / (s - aim));
  auto chanceOf = [&](int p, double own) { return std::min(SUREST, 1 / (1 + std::exp(own - told[p] - push * lean[p] - bias))); };
  vector<int> likeliest(w);

  for (int sweep = 1; sweep <= sweeps; sweep++) {
    for (int wheel = 0; wheel < w; wheel++) {
      if (wheel % WHEELS_PER_STEER == 0) {
        // The size is the sum of the chances, and the doubt that of chance * (1 - chance). More push lowers the doubt.
        double size = 0, doubt = 0, sizePerPush = 0, wanted = aim * (1 - aim / s) * FIRST_DOUBT * (1.01 - 1.0 * sweep / sweeps);
        for (int p = 0; p < s; p++) {
          double chance = chanceOf(p, 0), unsure = chance * (1 - chance);
          size += chance, doubt += unsure, sizePerPush += unsure * lean[p];
        }
        double step = std::max(-push, std::clamp((doubt - wanted) / (doubt + wanted + 1) * 2, -0.3, 0.3));
        push += step;
        // Raising the bias by a small x adds about x * doubt to the size.
        bias += std::clamp((aim - size - sizePerPush * step) / (doubt + 0.5), -2.0, 2.0);
      }
      // A rotation's weight is the chance that it covers nothing in the pattern, leaving out this wheel's own opinion.
      vector<double> isFree(2 * s), weights(s, 1), covering(2 * s);
      for (int p = 0; p < s; p++) isFree[p] = isFree[p + s] = 1 - chanceOf(p, logMessages[wheel][p]);
      for (int q : solids[wheel]) for (int r = 0; r < s; r++) weights[r] *= isFree[q + r];
      likeliest[wheel] = int(std::max_element(weights.begin(), weights.end()) - weights.begin());
      double all = 0;
      for (int r = 0; r < s; r++) {
        if (weights[r] < 0.002 * weights[likeliest[wheel]]) continue;  // It would hardly count.
        all += weights[r];
        for (int q : solids[wheel]) covering[q + r] += weights[r];
      }
      for (int p = 0; p < s && all > 0; p++) {
        double covers = covering[p] + covering[p + s], ifIn = all - covers, ifOut = ifIn + covers / isFree[p];
        double message = std::max(ifIn / ifOut, 1 - SUREST), old = logMessages[wheel][p];
        logMessages[wheel][p] = float(KEPT * old + (1 - KEPT) * std::log(message));
        told[p] += logMessages[wheel][p] - old;
      }
    }
    double mean = 0, squares = 1e-9;
    for (int p = 0; p < s; p++) lean[p] = told[p] + push * lean[p], mean += lean[p] / s;
    for (double one : lean) squares += (one - mean) * (one - mean) / s;
    for (double& one : lean) one = (one - mean) / std::sqrt(squares);
  }
  climb(likeliest, 2);
}

int main() {
  if (std::scanf("%d %d", &w, &s) != 2) return 1;
  solids.resize(w);
  double stepsPerSweep = 0;
  for (vector<int>& wheel : solids) {
    for (int p = 0, cell; p < s && std::scanf("%d", &cell) == 1; p++) if (cell == 1) wheel.push_back(p);
    stepsPerSweep += 100 + s * (20 + 0.8 * wheel.size());
  }
  climb(vector<int>(w, -1), 1);
  // A short run finds out what to aim at, and then longer ones use up the steps.
  int left = int(STEPS / stepsPerSweep), sweeps = std::min(left / 4, MOST_SWEEPS);
  for (double above = FIRST_AIM; sweeps >= 2 && best < s - 1; above = 0) {
    propagate(std::min(best + 1 + above * std::min(best, s - best), s - 0.5), sweeps);
    left -= sweeps + 3;
    sweeps = std::min(left, MOST_SWEEPS);
  }
  for (int rotation : bestRotations) std::printf("%d\n", rotation);
  std::printf("%d\n", best);
}
