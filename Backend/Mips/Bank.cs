namespace Tiger.Backend;

/// <summary>The registers that the allocator may use for one kind of value.</summary>
/// <remarks>
/// Every function takes them in the same order, so what a small function clobbers is a prefix of that order, and its
/// caller keeps its own values further along.
/// </remarks>
internal sealed class Bank
{
    private Bank(int index, int[] order) => (Index, Order, Set) = (index, order, Reg.SetOf(order));

    /// <summary>System calls need the first few, and every call overwrites the last.</summary>
    public static Bank Integers { get; } = new(
        0,
        [
            Reg.V0, Reg.A0, Reg.A1, Reg.A2, Reg.A3, Reg.V1, .. Run(Reg.T0, 8), .. Run(Reg.T8, 2), .. Run(Reg.S0, 8),
            Reg.Fp, Reg.Ra,
        ]);

    public static Bank Reals { get; } = new(1, [Reg.F0, .. Run(Reg.F12, 20), .. Run(Reg.F0 + 1, 11)]);

    public static Bank[] Both { get; } = [Integers, Reals];

    public static ulong Allocatable { get; } = Integers.Set | Reals.Set;

    /// <summary>Its place in <see cref="Both"/>.</summary>
    public int Index { get; }

    public int[] Order { get; }

    public ulong Set { get; }

    public static Bank Of(Kind kind) => kind == Kind.Real ? Reals : Integers;

    public static Bank Of(int machineRegister) => machineRegister < Reg.F0 ? Integers : Reals;

    /// <summary>How many of its registers are not among those taken.</summary>
    public int Room(ulong taken) => (Set & ~taken).Count();

    public ulong First(int count) => Reg.SetOf(Order.AsSpan(0, Math.Min(count, Order.Length)));

    /// <summary>The first of its registers that is in a set, or <see cref="Reg.None"/>.</summary>
    public int FirstOf(ulong set)
    {
        foreach (var register in Order)
        {
            if (set.Has(register))
                return register;
        }
        return Reg.None;
    }

    private static int[] Run(int first, int count) => [.. Enumerable.Range(first, count)];
}
