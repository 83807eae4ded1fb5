using System.Runtime.ExceptionServices;

namespace Tiger.Ir.Cfg;

/// <summary>Works on functions on all cores, when there is enough work to pay for the threads.</summary>
/// <remarks>
/// The thread pool ends the process if it cannot start a thread, as under a tight <c>ulimit</c>. With threads of our
/// own, fewer of them just share the work.
/// </remarks>
internal static class SideBySide
{
    /// <summary>A pass over so many takes about a millisecond, several times what it costs to start a thread.</summary>
    private const int LeastInstructions = 5000;

    /// <summary>Each thread's stack counts against the limits on memory, and few programs can keep more busy.</summary>
    private const int MostThreads = 4;

    public static T[] Map<T>(ImmutableArray<Function> functions, Func<Function, T> map)
    {
        var results = new T[functions.Length];
        var failures = new ExceptionDispatchInfo?[functions.Length];
        var taken = -1;
        var isLarge = functions.Sum(function => function.Size) >= LeastInstructions;
        var threads = isLarge ? Math.Min(Math.Min(functions.Length, Environment.ProcessorCount), MostThreads) : 1;

        var others = Start(threads - 1, Work);
        Work();
        others.ForEach(thread => thread.Join());
        Array.Find(failures, failure => failure is not null)?.Throw();
        return results;

        int TakeNext() => Interlocked.Increment(ref taken);

        void Work()
        {
            for (var index = TakeNext(); index < functions.Length; index = TakeNext())
            {
                try
                {
                    results[index] = map(functions[index]);
                }
                catch (Exception failure)
                {
                    failures[index] = ExceptionDispatchInfo.Capture(failure);
                }
            }
        }
    }

    /// <summary>Starts work that can be done without, if there is another core for it. It must not throw.</summary>
    public static void StartIfSpare(ThreadStart work) => Start(Math.Min(Environment.ProcessorCount - 1, 1), work);

    /// <summary>Starts so many threads, or as many of them as the system allows.</summary>
    private static List<Thread> Start(int count, ThreadStart work)
    {
        List<Thread> started = [];
        while (started.Count < count)
        {
            var thread = new Thread(work) { IsBackground = true };
            try
            {
                thread.Start();
            }
            catch (OutOfMemoryException)
            {
                break;
            }
            started.Add(thread);
        }
        return started;
    }
}
