namespace Tiger.Ir.Cfg;

/// <summary>Works on functions on all cores, when there is enough work to pay for the threads.</summary>
internal static class SideBySide
{
    private const int LeastInstructions = 5000;

    public static T[] Map<T>(ImmutableArray<Function> functions, Func<Function, T> map)
    {
        var results = new T[functions.Length];
        if (functions.Length > 1 && functions.Sum(function => function.Size) >= LeastInstructions)
        {
            Parallel.For(0, functions.Length, index => results[index] = map(functions[index]));
            return results;
        }
        for (var index = 0; index < functions.Length; index++)
            results[index] = map(functions[index]);
        return results;
    }
}
