// The model solution to Lucky Wheels of Doom. The editorial explains each of its methods with an example.
//
// A position is open if every wheel has a hole there. A pattern is a set of positions, and a wheel fits a pattern if
// some rotation keeps all its solids off it. The task is to find the largest pattern that every wheel fits.
//
// For s <= 20 we try every pattern, so the answer is optimal. Beyond that, beam search and belief propagation each get
// a trial, and the one that does better gets the work that is left. Hill-climbing polishes all their results. For s <= 64,
// half of the work goes to swapping positions in and out of a pattern. Read belief.cpp before the version here.
//
// One input always gives one answer, on any machine: work is counted instead of timed, all arithmetic is on integers,
// and no result depends on how the standard library breaks ties or draws random numbers.
//
// Build it with g++ -std=c++17 -O2. Each solid takes 4 bytes, so 30 MB holds inputs of up to about 5,000,000 solids.
#pragma GCC optimize("O3")
#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <iterator>
#include <numeric>
#include <random>
#include <set>
#include <tuple>
#include <vector>

using std::vector;
using Positions = vector<int>;
using Rotations = vector<int>;  // One for each wheel.
using Work = long long;         // In steps of about a nanosecond.

const Work WORK_LIMIT = 580'000'000;
const double SAFETY_SECONDS = 1.7;
const int MOST_EXACT_SEGMENTS = 20;
const int MOST_MASK_SEGMENTS = 64;

int wheels, segments;
vector<Positions> solids;  // For each wheel, where its solids are before it is turned.
Rotations bestRotations;
int bestValue = -1;
int ceiling;  // No answer can beat the wheel with the fewest holes.
Work work = 0;  // Each loop adds roughly what it was measured to take. Only the sharing of time depends on that.
long long spareBytes = 18'000'000;  // What a method may use, once main has taken off what the input needs.
std::mt19937_64 randomBits(1);

int randomBelow(int limit) { return int(randomBits() % limit); }

// A position in [0, 2s) brought back onto the wheel.
int wrap(int position) { return position < segments ? position : position - segments; }

// The clock only matters on a machine so slow that the counted work would break the time limit.
bool mustStop() {
  static Work nextLook = 0;
  static bool late = false;
  if (work >= nextLook) {
    nextLook = work + WORK_LIMIT / 200;
    late = std::clock() > SAFETY_SECONDS * CLOCKS_PER_SEC;
  }
  return late || work >= WORK_LIMIT || bestValue == ceiling;
}

vector<int> shuffledWheels() {
  vector<int> order(wheels);
  std::iota(order.begin(), order.end(), 0);
  for (int index = 1; index < wheels; index++) std::swap(order[index], order[randomBelow(index + 1)]);
  return order;
}

// ---- Exact search ----

using Mask = uint64_t;  // Bit p stands for position p.

Mask turned(Mask mask, int rotation) {
  return rotation == 0 ? mask : (mask << rotation | mask >> (segments - rotation)) & ~Mask(0) >> (64 - segments);
}

Mask maskOf(const Positions& positions) {
  Mask mask = 0;
  for (int position : positions) mask |= Mask(1) << position;
  return mask;
}

Positions positionsOf(Mask mask) {
  Positions positions;
  for (int position = 0; position < segments; position++) {
    if (mask >> position & 1) positions.push_back(position);
  }
  return positions;
}

bool fits(Mask wheel, Mask pattern) {
  for (int rotation = 0; rotation < segments; rotation++) {
    if ((turned(wheel, rotation) & pattern) == 0) return true;
  }
  return false;
}

bool isLeastOfItsTurns(Mask pattern) {
  for (int rotation = 1; rotation < segments; rotation++) {
    if (turned(pattern, rotation) < pattern) return false;
  }
  return true;
}

Positions largestPattern() {
  vector<Mask> masks;
  for (const Positions& wheel : solids) masks.push_back(maskOf(wheel));
  Positions best;
  for (Mask pattern = 1; pattern < Mask(1) << segments; pattern++) {
    // A wheel that fits a pattern fits every turn of it, so one of those turns is enough to try.
    if (!isLeastOfItsTurns(pattern)) continue;
    Positions positions = positionsOf(pattern);
    if (positions.size() <= best.size()) continue;
    auto misfit = std::find_if(masks.begin(), masks.end(), [&](Mask wheel) { return !fits(wheel, pattern); });
    // A wheel that refuses one pattern is likely to refuse the next, so it moves to the front.
    if (misfit == masks.end()) best = positions;
    else std::rotate(masks.begin(), misfit, misfit + 1);
  }
  return best;
}

// ---- Trying every rotation at once ----

// A number for each position, stored twice over so that reading past the end goes round the wheel.
template <class Number>
struct Ring {
  // 16 bytes of numbers, which g++ and clang add in one instruction on both x86-64 and ARM.
  typedef Number Lanes __attribute__((vector_size(16)));
  static const int PARTS = 4, BLOCK = PARTS * sizeof(Lanes) / sizeof(Number);
  vector<Number> values = vector<Number>(2 * segments + BLOCK);

  void set(int position, Number value) { values[position] = values[position + segments] = value; }

  // sums[shift] = the sum of the numbers at offset + shift, over all the offsets. Most of the time goes here.
  void sumAtEveryShift(const Positions& offsets, vector<int>& sums) const {
    // No lane can overflow, whatever the numbers are: 255 flags fit a byte, and 255 costs of 255 fit 16 bits.
    const size_t BATCH = 255;
    sums.assign(segments + BLOCK, 0);
    for (size_t first = 0; first < offsets.size(); first += BATCH) {
      size_t last = std::min(first + BATCH, offsets.size());
      for (int shift = 0; shift < segments; shift += BLOCK) {
        Lanes totals[PARTS] = {}, next;
        for (size_t index = first; index < last; index++) {
          for (int part = 0; part < PARTS; part++) {
            std::memcpy(&next, values.data() + offsets[index] + shift + part * BLOCK / PARTS, sizeof next);
            totals[part] += next;
          }
        }
        Number block[BLOCK];
        std::memcpy(block, totals, sizeof block);
        for (int lane = 0; lane < BLOCK; lane++) sums[shift + lane] += block[lane];
      }
    }
    sums.resize(segments);
    work += workFor(offsets.size());
  }
  static Work workFor(Work offsets) { return 40 + (segments / BLOCK + 1) * (offsets + 12); }
};
using Flags = Ring<uint8_t>;   // Each number is 0 or 1.
using Costs = Ring<uint16_t>;  // Each number is at most 255.

int leastOf(const vector<int>& numbers) {
  int least = numbers[0];
  for (int number : numbers) least = std::min(least, number);
  work += numbers.size() / 3;
  return least;
}

// Tries one wheel against patterns.
struct Fitter {
  const Positions& wheel;
  Flags mirrored, wanted;  // The wheel read backwards, and the pattern.
  Positions offsets;
  vector<int> losses;  // For each rotation, how many positions of the pattern it covers.

  explicit Fitter(int index) : wheel(solids[index]) {
    for (int solid : wheel) mirrored.set(wrap(segments - solid), 1);
    work += 150 + segments / 8 + wheel.size();
  }

  int covers(int position, int rotation) const { return mirrored.values[segments - position + rotation]; }

  // Fills in `losses`, and returns the least. We can slide the pattern along the wheel or the wheel along the pattern,
  // and the time goes with the length of the list that slides, so we take the shorter.
  int tryOn(const Positions& pattern) {
    if (pattern.size() < wheel.size()) {
      offsets = pattern;
      for (int& offset : offsets) offset = segments - offset;
      mirrored.sumAtEveryShift(offsets, losses);
    } else {
      std::fill(wanted.values.begin(), wanted.values.end(), 0);
      for (int position : pattern) wanted.set(position, 1);
      wanted.sumAtEveryShift(wheel, losses);
    }
    work += pattern.size();
    return leastOf(losses);
  }

  // The rotation that covers the least of the pattern. Of equal ones it is the first from `start`.
  int bestRotation(const Positions& pattern, int start) {
    int least = tryOn(pattern), rotation = start;
    while (losses[rotation] > least) rotation = wrap(rotation + 1);
    work += segments / 2;
    return rotation;
  }
};

Rotations rotationsFor(const Positions& pattern) {
  Rotations rotations(wheels);
  for (int wheel = 0; wheel < wheels; wheel++) rotations[wheel] = Fitter(wheel).bestRotation(pattern, 0);
  return rotations;
}

// ---- The simple solution, and hill-climbing ----

// A stack of wheels that can be put on and lifted off. It starts with the first few, at the given rotations.
struct Stack {
  Rotations rotations;
  vector<int> blockers = vector<int>(segments);  // How many wheels are solid at each position.

  Stack(const Rotations& given, int height) : rotations(given) {
    for (int wheel = 0; wheel < height; wheel++) change(wheel, +1);
  }

  void change(int wheel, int by) {
    for (int solid : solids[wheel]) blockers[wrap(solid + rotations[wheel])] += by;
    work += 10 + solids[wheel].size();
  }

  Positions open() const {
    Positions positions(segments);
    int count = 0;
    for (int position = 0; position < segments; position++) {
      positions[count] = position;  // Writing first and counting after is faster than an `if` that is hard to predict.
      count += blockers[position] == 0;
    }
    positions.resize(count);
    work += 30 + segments;
    return positions;
  }

  void putOnBest(int wheel, int start) {
    rotations[wheel] = Fitter(wheel).bestRotation(open(), start);
    change(wheel, +1);
  }

  // The number of open positions. Every answer is counted here, and kept if it is the best yet.
  int offer() const {
    int value = int(open().size());
    if (value > bestValue) {
      bestValue = value;
      bestRotations = rotations;
    }
    return value;
  }
};

void solveSimply() {
  Stack stack(Rotations(wheels), 1);
  for (int wheel = 1; wheel < wheels; wheel++) stack.putOnBest(wheel, 0);
  stack.offer();
}

// Gives each wheel in turn its best rotation against all the others, until a few rounds in a row gain nothing.
int climb(const Rotations& rotations) {
  const int PATIENCE = 2;
  Stack stack(rotations, wheels);
  int value = stack.offer();
  const Work end = work + WORK_LIMIT / 50;  // On the largest inputs it would creep up for the whole of the time.
  for (int idleRounds = 0; idleRounds < PATIENCE && work < end;) {
    for (int wheel = 0; wheel < wheels && !mustStop(); wheel++) {
      stack.change(wheel, -1);
      stack.putOnBest(wheel, randomBelow(segments));
    }
    int reached = stack.offer();
    idleRounds = reached > value ? 0 : idleRounds + 1;
    value = reached;
  }
  return value;
}

// ---- Swapping positions ----

// Holds a pattern of one position more than the best answer, and swaps positions until every wheel fits it. A wheel
// gains weight for each step in which it does not fit, so that the search cannot stay stuck on the same few.
void swapPositions(Work effort) {
  const int REST = 3;  // A position that has just moved stays where it is for this many steps.
  if (8LL * wheels * segments > spareBytes) return;
  vector<Mask> turns;  // Each wheel at each rotation.
  for (const Positions& wheel : solids) {
    for (int rotation = 0; rotation < segments; rotation++) turns.push_back(turned(maskOf(wheel), rotation));
  }
  vector<long long> weights(wheels, 1), movedAt(segments, -REST), harm(segments);
  Mask pattern = maskOf(Stack(bestRotations, wheels).open());
  long long step = 0;
  auto charge = [&](Mask positions, long long weight) {
    for (; positions != 0; positions &= positions - 1) harm[__builtin_ctzll(positions)] += weight, work += 3;
  };
  // Of the positions `among`, moves the one that does least harm; of equal ones, the one that has rested longest.
  auto moveOne = [&](Mask among) {
    auto rank = [&](int position) { return std::tuple(step < movedAt[position] + REST, harm[position], movedAt[position]); };
    int chosen = __builtin_ctzll(among);
    for (; among != 0; among &= among - 1) {
      if (rank(__builtin_ctzll(among)) < rank(chosen)) chosen = __builtin_ctzll(among);
    }
    pattern ^= Mask(1) << chosen;
    movedAt[chosen] = step;
    std::fill(harm.begin(), harm.end(), 0);
    work += 5 * segments + wheels * (segments + 10);
  };
  const Mask everything = ~Mask(0) >> (64 - segments);
  for (Work end = work + effort; work < end && !mustStop(); step++) {
    // Adding a position stops a wheel from fitting if every rotation that fits now would cover it.
    bool allFit = true;
    for (int wheel = 0; wheel < wheels; wheel++) {
      Mask alwaysCovered = everything;
      for (int at = wheel * segments; at < (wheel + 1) * segments; at++) {
        alwaysCovered &= turns[at] | -Mask((turns[at] & pattern) != 0);
      }
      if (alwaysCovered & pattern) allFit = false, weights[wheel]++;
      else charge(alwaysCovered, weights[wheel]);
    }
    if (allFit && __builtin_popcountll(pattern) > bestValue) Stack(rotationsFor(positionsOf(pattern)), wheels).offer();
    if (pattern == everything) return;
    moveOne(everything & ~pattern);
    if (__builtin_popcountll(pattern) <= bestValue + 1) continue;
    // Taking one out lets a wheel fit if that is all that some rotation covers.
    for (int wheel = 0; wheel < wheels; wheel++) {
      Mask coveredAlone = 0;
      int at = wheel * segments;
      for (; at < (wheel + 1) * segments && (turns[at] & pattern) != 0; at++) {
        Mask covered = turns[at] & pattern;
        coveredAlone |= covered & -Mask((covered & (covered - 1)) == 0);
      }
      if (at == (wheel + 1) * segments) charge(coveredAlone, -weights[wheel]);
    }
    moveOne(pattern);
  }
}

// ---- Beam search ----

// A way to place one more wheel on a pattern of the beam. Two that keep the same positions have the same hash.
struct Move {
  int kept;
  uint64_t hash;
  int parent, rotation;
  bool operator<(const Move& other) const { return kept != other.kept ? kept > other.kept : hash < other.hash; }
};

// Up to `width` large, different patterns that this wheel can leave of those in the beam, largest first.
vector<Positions> place(int wheel, const vector<Positions>& beam, size_t width, const vector<uint64_t>& keys) {
  // Each pattern may only make so many moves, or the children of a lucky one would crowd out all the others.
  // A move that turns out to be a copy counts for less, since a wheel that repeats itself gives many of those.
  const int CHILDREN_PER_PLACE = 4, COPIES_PER_CHILD = 16;
  Fitter fitter(wheel);
  std::set<Move> moves;
  int toBeat = -1;
  for (int parent = 0; parent < int(beam.size()) && int(beam[parent].size()) > toBeat; parent++) {
    const Positions& pattern = beam[parent];
    int size = int(pattern.size()), mostLoss = std::min(size, int(solids[wheel].size()));
    int allowance = COPIES_PER_CHILD * int(CHILDREN_PER_PLACE * width / beam.size() + 1);
    auto isWorthTrying = [&](int loss) { return size - loss > toBeat && allowance > 0 && !mustStop(); };
    for (int loss = fitter.tryOn(pattern); loss <= mostLoss && isWorthTrying(loss); loss++) {
      for (int rotation = 0; rotation < segments; rotation++) {
        if (fitter.losses[rotation] != loss) continue;
        uint64_t hash = 0;
        for (int position : pattern) hash += keys[position] * (1 - fitter.covers(position, rotation));
        bool isNew = moves.insert({size - loss, hash, parent, rotation}).second;
        allowance -= isNew ? COPIES_PER_CHILD : 1;
        if (moves.size() > width) moves.erase(std::prev(moves.end()));
        if (moves.size() == width) toBeat = moves.rbegin()->kept;
        work += (width > 2000 ? 300 : 120) + size;  // A large set of moves does not fit in the cache.
        if (!isWorthTrying(loss)) break;
      }
      work += segments / 2;
    }
    if (mustStop()) break;
  }
  vector<Positions> next;
  for (const Move& move : moves) {
    Positions kept = beam[move.parent];
    work += 60 + 2 * kept.size();
    auto isCovered = [&](int position) { return fitter.covers(position, move.rotation); };
    kept.erase(std::remove_if(kept.begin(), kept.end(), isCovered), kept.end());
    next.push_back(std::move(kept));
  }
  return next;
}

// Places the wheels one at a time, those with the most solids first, in a beam as wide as the effort allows.
// Like the next method, it returns the value that it reached, or 0 if it could not run to the end.
int searchBeam(Work effort) {
  if (mustStop() || 8LL * segments > spareBytes) return 0;
  Work end = work + effort;
  vector<int> order = shuffledWheels();
  std::stable_sort(order.begin(), order.end(), [](int a, int b) { return solids[a].size() > solids[b].size(); });
  vector<uint64_t> keys(segments);  // A pattern's hash is the sum of its positions' keys.
  for (uint64_t& key : keys) key = randomBits();

  // Turning all wheels alike changes nothing, so the first stays as it is.
  Stack first(Rotations(wheels), 0);
  first.change(order[0], +1);
  vector<Positions> beam = {first.open()};
  for (int placed = 1; placed < wheels; placed++) {
    long long size = beam[0].size(), solidCount = solids[order[placed]].size();
    Work perPattern = 400 + 5 * size + segments + Flags::workFor(std::min(size, solidCount));
    long long width = std::min((end - work) / (wheels - placed) / perPattern, spareBytes / (12 * size + 300));
    beam = place(order[placed], beam, size_t(std::max(width, 1LL)), keys);
    if (mustStop()) return 0;
  }
  return climb(rotationsFor(beam[0]));
}

// ---- Belief propagation ----

// This is belief.cpp in whole numbers, which are several times faster and the same on every machine. Where that program
// multiplies chances, this one adds their logarithms: a chance c costs -16 log2(c), so halving it costs 16 more, and a
// rotation's cost is the sum of its positions' costs. Tables stand in for exp and log.
const int BIT = 16;              // What halving a chance costs.
const int ONE = 1 << 14;         // A chance c is stored as c * ONE.
const int FARTHEST = 14 * BIT;   // Log odds beyond this, either way, are as good as certain.
const int MOST_COST = 10 * BIT;  // No cost or message is larger, so that nothing is ever quite ruled out.

class Tables {
  vector<int> weights, chances;
  vector<int16_t> logs = vector<int16_t>(2 * ONE + 1);
  vector<uint8_t> costs;

 public:
  Tables() {
    const long long STEP = 1'028'218'693, HALF_STEP = 1'050'733'751;  // 2^30 / 2^(1 / BIT), and / 2^(0.5 / BIT)
    for (long long power = 1 << 30, x = 0; x <= FARTHEST + BIT; x++, power = power * STEP >> 30) {
      weights.push_back(int(power >> 16));
      // Each pass gives a lower logarithm to every number that rounds to it or less.
      std::fill_n(logs.begin(), std::min(2LL * ONE, (power << 15) / HALF_STEP) + 1, FARTHEST + BIT - x);
    }
    for (int x = -FARTHEST; x <= FARTHEST; x++) {
      int sum = ONE + weights[std::abs(x)];
      chances.push_back((x < 0 ? weights[-x] : ONE) * ONE / sum);
      costs.push_back(uint8_t(std::min(std::max(x, 0) + logs[sum] - logs[ONE], MOST_COST)));
    }
  }
  // Covering a position of chance c costs -BIT log2(1 - c), which is BIT log2(1 + its odds).
  int cost(int logOdds) const { return costs[FARTHEST + std::clamp(logOdds, -FARTHEST, FARTHEST)]; }
  int weight(int cost) const { return weights[cost]; }  // ONE / 2^(cost / BIT)
  int logOdds(int chance) const { return logs[chance] - logs[ONE - chance]; }
  int chance(int logOdds) const { return chances[FARTHEST + std::clamp(logOdds, -FARTHEST, FARTHEST)]; }
};
const Tables tables;

const int FINE = 256;             // The bias, the push and the trends are in 256ths, so that small steps are not lost.
const long long NAT = 23 * FINE;  // Multiplying odds by e adds BIT log2(e) = 23 to their logarithm.
// The most that one steer may move the push and the bias, and the range of the push. Longer steps overshoot.
const long long PUSH_STEP = NAT / 3, BIAS_STEP = 2 * NAT, LEAST_PUSH = -2 * NAT, MOST_PUSH = 100 * NAT;
const int REACH = 8 * BIT;  // A rotation that is 2^8 times less likely than the best one hardly counts.
const int KEPT = 4;         // A message keeps one part in this many of its old value, which stops wild swings.
// In thousandths: the doubt at the start and end of a run, as a part of what it would be with even chances; how much
// faster it falls at first; how far above its aim the size starts; and the part of a run that is done again.
const int FIRST_DOUBT = 850, LAST_DOUBT = 10, DOUBT_CURVE = 250, FIRST_EXCESS = 30, REDONE = 800;
const int STEERS_PER_SWEEP = 8, MOST_WHEELS_PER_STEER = 6;

// Each position's log odds of being in the pattern are its prior, less every wheel's message to it.
// Its prior is bias + push * trend, where the trend is how it stood against the others after the last sweep.
struct Beliefs {
  vector<uint8_t> messages = vector<uint8_t>(size_t(wheels) * segments);
  vector<int> logOdds = vector<int>(segments), priors = logOdds, trends = logOdds;
  long long bias = 0, push = 0;
  Rotations likeliest = Rotations(wheels);
  Costs costs;
  vector<int> totals, covered;
  Rotations likely;

  // Renews one wheel's messages.
  void update(int wheel) {
    const int s = segments;
    uint8_t* __restrict message = &messages[size_t(wheel) * s];
    // What it costs to cover each position, leaving out this wheel's own opinion; then what each rotation costs.
    for (int position = 0; position < s; position++) {
      costs.set(position, tables.cost(logOdds[position] + message[position]));
    }
    costs.sumAtEveryShift(solids[wheel], totals);

    // The chance that the wheel covers each position.
    int least = leastOf(totals);
    long long allWeights = 0;
    likely.clear();
    for (int rotation = 0; rotation < s; rotation++) {
      if (totals[rotation] > least + REACH) continue;
      if (totals[rotation] == least) likeliest[wheel] = rotation;
      likely.push_back(rotation);
      allWeights += tables.weight(totals[rotation] - least);
    }
    covered.assign(2 * s, 0);
    for (int rotation : likely) {
      int chance = int(tables.weight(totals[rotation] - least) * ONE / allWeights);
      for (int solid : solids[wheel]) covered[solid + rotation] += chance;
    }

    // The message is log(1 + the odds that the wheel would cover the position, if covering it cost nothing).
    for (int position = 0; position < s; position++) {
      int fresh = tables.cost(tables.logOdds(covered[position] + covered[position + s]) + costs.values[position]);
      int damped = ((KEPT - 1) * fresh + message[position] + KEPT / 2) / KEPT;
      logOdds[position] += message[position] - damped;
      message[position] = uint8_t(damped);
    }
    work += 60 + 4 * s + likely.size() * (12 + solids[wheel].size() * 2 / 3);
  }

  void applyPriors() {
    for (int position = 0; position < segments; position++) {
      int prior = int((bias + push * trends[position] / FINE) / FINE);
      logOdds[position] += prior - priors[position];
      priors[position] = prior;
    }
    work += 2 * segments;
  }

  // The size is the sum of the chances, and the doubt is the sum of chance * (1 - chance). More push lowers the doubt,
  // and more bias raises the size. This moves both towards what is wanted.
  void steer(long long wantedSize, long long wantedDoubt) {
    long long size = 0, doubt = 0, sizePerPush = 0;
    for (int position = 0; position < segments; position++) {
      int chance = tables.chance(logOdds[position]), unsure = chance * (ONE - chance) / ONE;
      size += chance;
      doubt += unsure;
      sizePerPush += 1LL * unsure * trends[position];
    }
    // 2 (a - b) / (a + b) is close to ln(a / b), and the extra ONE keeps it finite.
    long long step = std::clamp(2 * NAT * (doubt - wantedDoubt) / (wantedDoubt + doubt + ONE), -PUSH_STEP, PUSH_STEP);
    step = std::clamp(push + step, LEAST_PUSH, MOST_PUSH) - push;
    push += step;
    // Raising the bias by a small x NAT adds about x * doubt to the size. It must also offset the step in the push.
    bias += std::clamp(((wantedSize - size) * NAT - sizePerPush * step / FINE) / (doubt + ONE / 2), -BIAS_STEP, BIAS_STEP);
    work += 50 + 2 * segments;
    applyPriors();
  }

  // Takes these numbers as the trends, scaled so that they have mean 0 and are on average FINE away from it.
  void setTrends(const vector<int>& numbers) {
    long long sum = std::accumulate(numbers.begin(), numbers.end(), 0LL), spread = 1;
    for (long long number : numbers) spread += std::abs(number * segments - sum);
    for (int position = 0; position < segments; position++) {
      trends[position] = int((1LL * numbers[position] * segments - sum) * FINE / (spread / segments + 1));
    }
    work += 5 * segments;
    applyPriors();
  }
};

// Sweeps over the wheels while the doubt falls slowly to nothing. A fresh run starts from random trends, and any other
// starts part of the way through, leaning towards the best answer. Both aim at a pattern one larger than that answer.
int propagateBeliefs(Work effort, bool fresh) {
  const int FEWEST_SWEEPS = 5;
  Work perSweep = 0;
  for (const Positions& wheel : solids) perSweep += 5 * segments + Costs::workFor(wheel.size());
  if (mustStop() || (wheels + 40LL) * segments > spareBytes || FEWEST_SWEEPS * perSweep > effort) return 0;

  Work start = work;
  vector<int> leanings(segments);
  if (fresh) {
    for (int& leaning : leanings) leaning = randomBelow(100);
  } else {
    for (int position : Stack(bestRotations, wheels).open()) leanings[position] = 1;
  }
  const long long aim = (bestValue + 1LL) * ONE, evenChance = aim / segments;
  Beliefs beliefs;
  beliefs.bias = FINE * tables.logOdds(int(evenChance));
  beliefs.push = (fresh ? 1 : 2) * NAT;
  beliefs.setTrends(leanings);

  vector<int> order = shuffledWheels();
  const int wheelsPerSteer = std::clamp(wheels / STEERS_PER_SWEEP, 1, MOST_WHEELS_PER_STEER);
  while (work < start + effort && !mustStop()) {
    long long left = (fresh ? 1000 : REDONE) * (start + effort - work) / effort;  // In thousandths of a whole run.
    long long size = aim + std::min(aim, 1LL * segments * ONE - aim) * FIRST_EXCESS / 1000 * left / 1000;
    long long slope = FIRST_DOUBT - LAST_DOUBT - DOUBT_CURVE + DOUBT_CURVE * left / 1000;
    long long doubt = aim * (ONE - evenChance) / ONE * (LAST_DOUBT + slope * left / 1000) / 1000;
    for (int index = 0; index < wheels; index++) {
      if (index % wheelsPerSteer == 0) beliefs.steer(size, doubt);
      beliefs.update(order[index]);
    }
    beliefs.setTrends(beliefs.logOdds);
  }
  return climb(beliefs.likeliest);
}

// ---- Putting it together ----

void search() {
  solveSimply();
  climb(bestRotations);
  climb(Rotations(wheels));  // A setter may have left a good answer in place.
  const int BEAM_TRIAL = 12, BELIEF_TRIAL = 5, LATER_RUNS = 4;  // A trial gets one part in so many of all the work.
  int beamValue = searchBeam(WORK_LIMIT / BEAM_TRIAL);
  int beliefValue = propagateBeliefs(WORK_LIMIT / BELIEF_TRIAL, true);
  if (segments <= MOST_MASK_SEGMENTS) swapPositions(WORK_LIMIT / 2);
  for (int runs = LATER_RUNS; runs > 0 && !mustStop(); runs--) {
    Work effort = (WORK_LIMIT - work) / runs * 9 / 10;  // A tenth is for climbing the result.
    if (beamValue >= beliefValue) searchBeam(effort);
    else propagateBeliefs(effort, false);
  }
}

// Much faster than scanf or cin, which matters on a million numbers.
int readNumber() {
  static char buffer[1 << 16];
  static size_t at = 0, length = 0;
  for (int number = -1;;) {
    if (at == length) {
      length = std::fread(buffer, 1, sizeof buffer, stdin);
      at = 0;
    }
    char next = length > 0 ? buffer[at++] : ' ';
    if (next >= '0' && next <= '9') number = 10 * std::max(number, 0) + (next - '0');
    else if (number >= 0 || length == 0) return number;
  }
}

int main() {
  wheels = readNumber();
  ceiling = segments = readNumber();
  solids.reserve(wheels);
  for (Positions row; int(solids.size()) < wheels; row.clear()) {
    for (int segment = 0; segment < segments; segment++) {
      if (readNumber() == 1) row.push_back(segment);
    }
    solids.push_back(row);
    ceiling = std::min(ceiling, segments - int(row.size()));
    spareBytes -= 80 + 4 * row.size();
    work += 4 * segments;
  }
  spareBytes -= 30LL * segments;  // For a Stack and a Fitter.
  if (segments <= MOST_EXACT_SEGMENTS) Stack(rotationsFor(largestPattern()), wheels).offer();
  else search();
  for (int rotation : bestRotations) std::printf("%d\n", rotation);
  std::printf("%d\n", bestValue);
}
