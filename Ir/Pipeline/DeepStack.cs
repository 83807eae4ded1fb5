using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace Tiger.Ir;

/// <summary>Runs work on a thread whose stack is deep enough for passes and interpreters that recurse.</summary>
/// <remarks>
/// A stack counts against <c>ulimit -v</c> and <c>ulimit -d</c> even while it is unused. So a small source gets a
/// small stack, and no stack takes more than half of what the system has left. The parsers ask <see cref="TreeDepth"/>
/// how deep a tree the stack that was granted can hold. A browser has no threads, so there the work runs on its own
/// small stack.
/// </remarks>
internal static class DeepStack
{
    /// <summary>The stack that the greediest pass needs for one level of a tree, with room to spare.</summary>
    private const int BytesPerLevel = 10 << 10;

    private const int LeastLevels = 1_000;

    /// <summary>A browser's stack overflows with no warning, at a few times this depth.</summary>
    private const int BrowserLevels = 200;

    // The size of the current thread's stack, in levels: what was asked for, and what the system granted.
    [ThreadStatic]
    private static (int Asked, int Granted) levels;

    /// <summary>How deep a tree the passes can walk on the current stack.</summary>
    public static int TreeDepth =>
        OperatingSystem.IsBrowser() ? BrowserLevels
        : levels.Granted == 0 ? LeastLevels
        : levels.Granted;

    /// <summary>Whether a parser or an interpreter that has recursed so many levels may go one deeper.</summary>
    public static bool HasRoomBelow(int depth) =>
        OperatingSystem.IsBrowser() ? depth < BrowserLevels : RuntimeHelpers.TryEnsureSufficientExecutionStack();

    /// <summary>Runs work that recurses over the tree of this source, where each level takes a character.</summary>
    public static T RunFor<T>(SourceFile source, Func<T> work) =>
        Run(Math.Min(LeastLevels + source.Map.LongestText, Limits.TreeDepth), work);

    /// <summary>Runs work whose depth is not known, as an interpreter's is not, on the deepest stack.</summary>
    public static T Run<T>(Func<T> work) => Run(Limits.TreeDepth, work);

    private static T Run<T>(int asked, Func<T> work)
    {
        if (OperatingSystem.IsBrowser() || levels.Asked >= asked)
            return work();
        var granted = AffordableLevels(asked);
        if (levels.Granted >= granted)
            return work();
        return RunOnNewThread(granted * BytesPerLevel, () =>
        {
            levels = (asked, granted);
            return work();
        });
    }

    private static int AffordableLevels(int asked)
    {
        var affordable = asked;
        while (affordable > LeastLevels && !SystemWouldGrant(2 * (nint)affordable * BytesPerLevel))
            affordable = Math.Max(affordable / 2, LeastLevels);
        return affordable;
    }

    /// <summary>A way to ask that every system answers. The block is never touched, so it costs nothing.</summary>
    private static bool SystemWouldGrant(nint bytes)
    {
        try
        {
            Marshal.FreeHGlobal(Marshal.AllocHGlobal(bytes));
            return true;
        }
        catch (OutOfMemoryException)
        {
            return false;
        }
    }

    private static T RunOnNewThread<T>(int stackBytes, Func<T> work)
    {
        T result = default!;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(RunWork, stackBytes);
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result;

        void RunWork()
        {
            try
            {
                result = work();
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }
}
