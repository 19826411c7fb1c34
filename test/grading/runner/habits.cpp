// Programs with the habits that a runner must cope with. Each answers the sample. Usage: habits HABIT [ARGUMENT]
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <string>
#include <unistd.h>
#ifdef _WIN32
#include <windows.h>
#else
#include <fcntl.h>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/shm.h>
#include <sys/wait.h>
#endif

static std::string habit, argument;
static size_t bytes;

static void answer() { puts("0 1 2 2"); }

/** Long enough to be seen on a busy machine. */
static void linger() { usleep(400000); }

static void fill(void* block) {
  if (bytes > 200e6) abort();
  for (size_t at = 0; at < bytes; at += 1024) ((volatile char*)block)[at] = 1;
}

/** Each call takes at least 128 bytes of stack. */
static int recurse(int depth) {
  volatile char frame[112];
  frame[0] = 1;
  return depth == 0 ? 0 : recurse(depth - 1) + frame[0];
}

/** Writes its number to the file named by the argument, and sleeps for a minute. */
static void stayBehind() {
  FILE* file = fopen((argument + ".new").c_str(), "w");
  fprintf(file, "%d", (int)getpid());
  fclose(file);
  rename((argument + ".new").c_str(), argument.c_str());
  sleep(60);
  _exit(0);
}

static void awaitStayer() {
  while (access(argument.c_str(), 0) != 0) usleep(100);
}

#ifdef _WIN32
static double cpuSeconds() {
  FILETIME start, end, kernel, user;
  GetProcessTimes(GetCurrentProcess(), &start, &end, &kernel, &user);
  return (kernel.dwLowDateTime + user.dwLowDateTime) / 1e7;
}

static DWORD WINAPI burn(void*) {
  while (cpuSeconds() < atof(argument.c_str())) for (volatile int step = 0; step < 1e6; step++) {}
  return 0;
}

static void systemHabits(const char* self) {
  if (habit == "threads-burn") CreateThread(0, 0, burn, 0, 0, 0), burn(0);
  if (habit != "daemon") return;
  std::string line = "\"" + std::string(self) + "\" stay \"" + argument + "\"";
  STARTUPINFOA startup = {sizeof startup};
  PROCESS_INFORMATION child;
  if (!CreateProcessA(0, &line[0], 0, 0, false, DETACHED_PROCESS, 0, 0, &startup, &child)) abort();
  awaitStayer();
}
#else
static void* share(int file) { return mmap(0, bytes, PROT_READ | PROT_WRITE, MAP_SHARED | (file < 0 ? MAP_ANON : 0), file, 0); }

/** Three children and their parent each do this, and linger. */
template <class Work>
static void inFamily(Work work) {
  bool isChild = false;
  for (int made = 0; made < 3 && !isChild; made++) isChild = fork() == 0;
  work();
  linger();
  if (isChild) _exit(0);
  while (wait(nullptr) > 0) {}
}

/** Leaves the session, the parent and the streams behind. */
static bool forkDaemon() {
  if (fork() != 0) return false;
  if (daemon(1, 0) != 0) abort();
  return true;
}

/** Until the process has used this much CPU time. */
static void burn(double seconds) {
  while (clock() < seconds * CLOCKS_PER_SEC) {}
}

static void systemHabits(const char* self) {
  if (habit == "threads-burn") {
    pthread_t thread;
    pthread_create(&thread, 0, [](void*) -> void* { return burn(atof(argument.c_str())), nullptr; }, 0);
    burn(atof(argument.c_str()));
  }
  if (habit == "children-burn") inFamily([] { burn(atof(argument.c_str()) / 4); });
  if (habit == "daemon" || habit == "bare-daemon") {
    char* empty[] = {nullptr};
    if (!forkDaemon()) return awaitStayer();
    if (habit == "bare-daemon") execle(self, self, "stay", argument.c_str(), nullptr, empty);
    stayBehind();
  }
  if (habit == "own-session") {
    if (fork() != 0) return awaitStayer(), (void)sleep(1);
    setsid(), stayBehind();
  }
  if (habit == "daemon-holds") {
    if (!forkDaemon()) return linger();
    fill(malloc(bytes)), sleep(60), _exit(0);
  }
  if (habit == "children-hold") inFamily([] { fill(malloc(bytes)); });
  if (habit == "shared") fill(share(-1)), linger();
  if (habit == "family-shares") inFamily([block = share(-1)] { fill(block); });
  if (habit == "mapped-file") {
    int file = fileno(tmpfile());
    if (ftruncate(file, bytes) == 0) fill(share(file)), linger();
  }
  if (habit == "thread-holds") {
    pthread_t thread;
    pthread_create(&thread, 0, [](void*) -> void* { usleep(20000), fill(malloc(bytes)), linger(), answer(), exit(0); }, 0);
    pthread_exit(0);
  }
#ifdef __linux__
  if (habit == "memfd" || habit == "mapped-memfd") {
    static char page[4000];
    int file = memfd_create("table", 0);
    for (size_t at = 0; at < bytes; at += sizeof page) if (write(file, page, sizeof page) < 0) abort();
    if (habit == "mapped-memfd") fill(share(file));
    linger();
  }
  if (habit == "segment") {
    int segment = shmget(IPC_PRIVATE, bytes, 0600);
    void* block = shmat(segment, 0, 0);
    shmctl(segment, IPC_RMID, 0), fill(block), linger();
  }
#endif
}
#endif

int main(int count, char** words) {
  habit = count > 1 ? words[1] : "", argument = count > 2 ? words[2] : "0";
  bytes = atof(argument.c_str()) * 1e6;
  if (habit == "stay") stayBehind();
  if (habit == "hoard") fill(malloc(bytes)), sleep(20);
  if (habit == "files" || habit == "input-file") freopen("wheelin.txt", "r", stdin);
  if (habit == "files" || habit == "output-file") freopen("wheelout.txt", "w", stdout);
  int wheels = 0;
  if (scanf("%d", &wheels) != 1) return puts("0"), 0;
  if (habit == "hold") fill(malloc(bytes)), linger();
  if (habit == "reserve") *(volatile char*)malloc(bytes) = 1, linger();
  if (habit == "recurse") recurse(atoi(argument.c_str()));
  if (habit == "crash") *(volatile int*)8 = 0;
  if (habit == "echo") for (int at = 2; at < count; at++) fprintf(stderr, "[%s]", words[at]);
  systemHabits(words[0]);
  answer();
}
