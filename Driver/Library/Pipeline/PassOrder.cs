namespace Tiger.Driver;

/// <summary>One step of the table must come before another. A name without a number is the pass's first run.</summary>
internal sealed record OrderConstraint(string Before, string After, string Reason);

/// <summary>Why the optimisations stand in their order. A test holds the table to it.</summary>
/// <remarks>In another order the program would still be right, but slower.</remarks>
internal static class PassOrder
{
    public static ImmutableArray<OrderConstraint> Constraints { get; } =
    [
        new("copy-terminators", "loop-tail-calls", "it matches only a call and a return in one block"),
        new("propagate-copies", "loop-constructors", "a copy between the call and the return would hide the pattern"),
        new("drop-dead-code", "inline", "inlining goes by size, so functions are cleaned up first"),
        new("loop-constructors", "inline", "a recursion that has become a loop can be inlined"),
        new("loop-tail-calls", "inline", "a function that no longer calls itself can be inlined"),
        new("inline", "localise-globals", "once nested functions are inlined, one function has a variable to itself"),
        new("localise-globals", "inline.2", "without its globals a function may be small enough to inline"),
        new("propagate-arguments", "drop-dead-arguments", "a parameter that is always one constant is left unread"),
        new("inline.2", "inline-recursion", "the room for growth goes first to calls that vanish altogether"),
        new("split-webs", "forward-loads", "a value is lost when its temporary is reused for an unrelated one"),
        new("drop-checks", "rotate-loops", "while a loop's test stands above its body, what it proves is plain"),
        new("shape-loops", "hoist-invariants", "invariant code needs a preheader to move to"),
        new("rotate-loops", "hoist-invariants.2", "a body that is sure to run lets its checks and loads be hoisted"),
        new("rotate-loops", "unroll-fully", "it and the later loop passes read the test at the latch"),
        new("cache-globals", "version-loops", "a global counter is an induction variable only as a temporary"),
        new("unroll-fully", "version-loops", "only innermost loops are versioned, and the parent becomes one"),
        new("unroll-fully", "propagate-constants.4", "in each copy of the body the counter is a constant"),
        new("hoist-invariants.2", "version-loops", "the test before the loop needs the array's length there"),
        new("hoist-invariants.2", "unswitch-loops", "a test is seen to be invariant once its operands are hoisted"),
        new("unswitch-loops", "version-loops", "a check that was under an invariant test now runs in every iteration"),
        new("version-loops", "reduce-strength", "an index that is still checked cannot give way to a pointer"),
        new("split-regions", "hoist-invariants", "a load is invariant only if the loop writes nothing in its region"),
        new("sink-copies", "simplify-algebra.4", "it folds a step that is undone, if the old value is still there"),
        new("carry-pointers", "reduce-strength", "an inner loop then steps the outer loop's pointer, and not its own"),
        new("inline.2", "replace-records", "a record that was passed or returned may now stay in one function"),
        new("inline-recursion", "thread-tests", "each inlined level tests again what the one above has tested"),
        new("inline-partially", "thread-tests.2", "what a caller knows may decide the base case that it has taken on"),
        new("version-loops", "propagate-ranges", "a check that is gone no longer says which guard a loop needs"),
        new("reduce-strength", "retire-counters", "the loop's test moves to a pointer that strength reduction made"),
        new("sharpen-tests", "hoist-invariants.3", "it leaves the new bound to be computed inside the loop"),
        new("sharpen-tests", "unroll-loops", "only loops that end on equality are unrolled"),
        new("retire-counters", "drop-dead-code.6", "the counter is left dead"),
        new("drop-dead-code.6", "unroll-loops", "the factor goes by the loop's size, where a dead counter would count"),
        new("unroll-loops", "simplify-accesses.3", "the copies' steps fold into displacements"),
        new("reduce-strength", "lower-indexes", "it needs to see an access as an array and an index"),
        new("lower-indexes", "number-values.4", "address arithmetic can be shared only once it is spelt out"),
        new("lower-indexes", "share-addresses", "it matches the sum of an array and a scaled index"),
        new("lower-indexes", "hoist-invariants.4", "invariant parts of an address can then be hoisted"),
        new("jump-to-siblings", "pin-globals", "a tail call hands the pinned registers on, and takes none back"),
        new("drop-idle-moves", "skip-empty-blocks", "a critical edge's block is empty once its moves are gone"),
        new("place-blocks", "copy-tails", "only then is it known which jumps remain"),
    ];
}
