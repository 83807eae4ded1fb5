using System.Runtime.ExceptionServices;

namespace Tiger.Ir;

/// <summary>Runs work on a stack deep enough for any tree within the nesting limit.</summary>
internal static class DeepStack
{
    private const int Bytes = 1 << 30;

    private const string ThreadName = "deep stack";

    public static T Run<T>(Func<T> work)
    {
        if (Thread.CurrentThread.Name == ThreadName)
            return work();
        T result = default!;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(
            () =>
            {
                try
                {
                    result = work();
                }
                catch (Exception exception)
                {
                    failure = ExceptionDispatchInfo.Capture(exception);
                }
            },
            Bytes);
        thread.Name = ThreadName;
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result;
    }
}
