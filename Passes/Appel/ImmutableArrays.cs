namespace Tiger.Passes.Appel;

internal static class ImmutableArrays
{
    /// <summary>Like <c>Select</c>, but at once and in order, which matters when the function has effects.</summary>
    public static ImmutableArray<TOut> Map<TIn, TOut>(this ImmutableArray<TIn> items, Func<TIn, TOut> map) =>
        ImmutableArray.CreateRange(items, map);
}
