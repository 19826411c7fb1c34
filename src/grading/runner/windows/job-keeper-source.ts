/**
 * The job keeper, in the C# 5 that every Windows PowerShell can compile. It answers each line of "VERB PID" with numbers.
 *   hold PID      puts that process, and so all that it starts, in a job of its own; 0 if it could
 *   measure PID   the job's peak memory so far, in bytes, and its CPU time, in units of 100 ns
 *   end PID       the same, and ends the job's processes
 * Windows also ends them when the job's handle closes, so none outlives the keeper, nor the keeper us.
 */
export const JOB_KEEPER_SOURCE = `
using System;
using System.Collections.Generic;
using System.Runtime.InteropServices;
using System.Threading;

public static class JobKeeper {
  const int AssociatePort = 7, ExtendedLimits = 9, NewProcess = 6;
  const int NoCrashDialog = 0x400, KillOnClose = 0x2000;
  const int MayAssign = 0x101, MayMeasureAndAwait = 0x100410;

  [StructLayout(LayoutKind.Sequential)] struct Port { public IntPtr Key, Handle; }
  [StructLayout(LayoutKind.Sequential)] struct Counters {
    public int Size, Faults;
    public UIntPtr PeakResident, Resident, PeakPaged, Paged, PeakUnpaged, Unpaged, Committed, PeakCommitted;
  }

  [DllImport("kernel32")] static extern IntPtr CreateJobObjectW(IntPtr security, IntPtr name);
  [DllImport("kernel32")] static extern bool SetInformationJobObject(IntPtr job, int kind, int[] limits, int size);
  [DllImport("kernel32")] static extern bool SetInformationJobObject(IntPtr job, int kind, ref Port port, int size);
  [DllImport("kernel32")] static extern bool AssignProcessToJobObject(IntPtr job, IntPtr process);
  [DllImport("kernel32")] static extern bool TerminateJobObject(IntPtr job, int status);
  [DllImport("kernel32")] static extern IntPtr CreateIoCompletionPort(IntPtr file, IntPtr port, IntPtr key, int threads);
  [DllImport("kernel32")] static extern bool GetQueuedCompletionStatus(IntPtr port, out int news, out IntPtr key, out IntPtr pid, int ms);
  [DllImport("kernel32")] static extern IntPtr OpenProcess(int access, bool inherit, int pid);
  [DllImport("kernel32")] static extern bool K32GetProcessMemoryInfo(IntPtr process, out Counters counters, int size);
  [DllImport("kernel32")] static extern bool GetProcessTimes(IntPtr process, out long start, out long end, out long kernel, out long user);
  [DllImport("kernel32")] static extern int WaitForSingleObject(IntPtr handle, int ms);
  [DllImport("kernel32")] static extern bool CloseHandle(IntPtr handle);

  class Job { public IntPtr Handle; public ulong Peak; public List<IntPtr> Processes = new List<IntPtr>(); }
  static readonly Dictionary<int, Job> jobs = new Dictionary<int, Job>();
  static readonly IntPtr port = CreateIoCompletionPort(new IntPtr(-1), IntPtr.Zero, IntPtr.Zero, 1);

  static bool Hold(int shell) {
    Job job = jobs[shell] = new Job { Handle = CreateJobObjectW(IntPtr.Zero, IntPtr.Zero) };
    // JOBOBJECT_EXTENDED_LIMIT_INFORMATION, of which only the flags are set.
    int[] limits = new int[IntPtr.Size == 8 ? 36 : 28];
    limits[4] = NoCrashDialog | KillOnClose;
    Port news = new Port { Key = new IntPtr(shell), Handle = port };
    IntPtr process = OpenProcess(MayAssign, false, shell);
    bool held = SetInformationJobObject(job.Handle, ExtendedLimits, limits, 4 * limits.Length)
      && SetInformationJobObject(job.Handle, AssociatePort, ref news, 2 * IntPtr.Size)
      && AssignProcessToJobObject(job.Handle, process);
    CloseHandle(process);
    return held;
  }

  // With a handle, a process's peak and time can be read even after it has ended. The shell itself is not charged.
  static void OpenNewProcesses() {
    int news; IntPtr shell, pid; Job job;
    while (GetQueuedCompletionStatus(port, out news, out shell, out pid, -1)) {
      if (news != NewProcess || pid == shell) continue;
      IntPtr process = OpenProcess(MayMeasureAndAwait, false, (int)pid);
      if (process == IntPtr.Zero) continue;
      lock (jobs) { if (jobs.TryGetValue((int)shell, out job)) job.Processes.Add(process); else CloseHandle(process); }
    }
  }

  // Resident memory includes code, and committed memory includes pages never touched, so the lesser is nearer the truth.
  static ulong Measure(Job job) {
    ulong sum = 0;
    foreach (IntPtr process in job.Processes) {
      Counters now;
      if (!K32GetProcessMemoryInfo(process, out now, Marshal.SizeOf(typeof(Counters)))) continue;
      sum += Math.Min((ulong)now.Resident, (ulong)now.Committed);
      job.Peak = Math.Max(job.Peak, Math.Min((ulong)now.PeakResident, (ulong)now.PeakCommitted));
    }
    return job.Peak = Math.Max(job.Peak, sum);
  }

  static long CpuTime(Job job) {
    long sum = 0, start, end, kernel, user;
    foreach (IntPtr process in job.Processes)
      if (GetProcessTimes(process, out start, out end, out kernel, out user)) sum += kernel + user;
    return sum;
  }

  static void End(int shell) {
    TerminateJobObject(jobs[shell].Handle, 1);
    foreach (IntPtr process in jobs[shell].Processes) { WaitForSingleObject(process, 1000); CloseHandle(process); }
    CloseHandle(jobs[shell].Handle);
    jobs.Remove(shell);
  }

  static string Answer(string verb, int shell) {
    if (verb == "hold") return Hold(shell) ? "0" : "1";
    if (!jobs.ContainsKey(shell)) return "0 0";
    string use = Measure(jobs[shell]) + " " + CpuTime(jobs[shell]);
    if (verb == "end") End(shell);
    return use;
  }

  public static void Serve() {
    new Thread(OpenNewProcesses) { IsBackground = true, Priority = ThreadPriority.Highest }.Start();
    for (string line; (line = Console.ReadLine()) != null;) {
      string[] words = line.Split(' ');
      lock (jobs) Console.WriteLine(Answer(words[0], int.Parse(words[1])));
    }
  }
}`;
