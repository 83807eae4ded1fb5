using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Loop-invariant code motion (LICM): moves what is the same in every iteration to the loop's preheader, the one
/// block that enters it.
/// </summary>
/// <remarks>
/// <code>
/// top: n := a.length; check i &lt;u n; ...; goto top
/// n := a.length;  top: check i &lt;u n; ...; goto top
/// </code>
/// An instruction may move when three things hold.
/// <list type="number">
/// <item>It is invariant: its operands come from before the loop, and the loop writes nothing that it loads.</item>
/// <item>It is the only assignment of its target, so that no reader can have wanted another value.</item>
/// <item>
/// It does no harm in the preheader, where it runs even if the loop would have passed it by. Either it cannot fail
/// there, or the first iteration was sure to run it before anything that could fail or be seen.
/// </item>
/// </list>
/// Blocks are numbered in reverse postorder, which this relies on twice. An operand's definition is visited, and
/// perhaps moved, before its uses. And a definition that reaches into a loop lies outside it just when its block's
/// number is below the header's.
/// </remarks>
internal sealed class HoistInvariants<T>() : EffectsPass<T>(
    "hoist-invariants", "Loop-invariant code motion (LICM): moves unchanging computations out of loops")
    where T : CfgFamily
{
    protected override Function Run(Function function, Effects effects) =>
        function.Graph.Loops.InnerFirst.Count == 0 ? function : new Hoister(function, effects).Run();

    private sealed class Hoister(Function function, Effects effects)
    {
        private readonly ValueGraph values = ValueGraph.Of(function);
        private readonly Frequencies frequencies = function.Frequencies;
        private readonly Dictionary<Loop, Footprint> footprints = effects.OfLoops(function);
        private readonly int[] assignmentCounts = CountAssignments(function);
        private readonly KnownObjects objects = new(ValueGraph.Of(function));

        /// <summary>The preheader that each hoisted instruction goes to, in the order that they must run.</summary>
        private readonly OrderedDictionary<Value, int> movedTo = [];

        /// <summary>For each reference, the first load or store through it.</summary>
        private readonly Dictionary<Value, Value> firstAccesses = [];

        public Function Run()
        {
            for (var block = 0; block < function.Blocks.Length; block++)
                ChooseMoves(block);

            var editor = new FunctionEditor(function);
            foreach (var block in movedTo.Keys.Select(value => value.Block).Distinct())
                editor.SetBody(block, values.BodyOf(block, value => movedTo.ContainsKey(value) ? [] : null));
            foreach (var hoisted in movedTo.GroupBy(move => move.Value, move => move.Key.Instruction!))
                editor.Append(hoisted.Key, hoisted);
            return editor.Finish();
        }

        private static int[] CountAssignments(Function function)
        {
            var counts = new int[function.TempCount];
            var targets = function.Instructions().Select(instruction => instruction.Target).OfType<Temp>();
            foreach (var temp in targets.Concat(function.Parameters))
                counts[temp.Id]++;
            return counts;
        }

        private void ChooseMoves(int block)
        {
            var loop = function.Graph.Loops.Innermost(block);

            // True in a header, up to the first instruction left there that can fail or be seen.
            var runsFirst = block == loop?.Header;
            foreach (var value in values.Instructions[block])
            {
                if (loop is not null && IsMovable(value) && Destination(value, loop, runsFirst) is { } preheader)
                    movedTo[value] = preheader;
                else if (value.Instruction is Check or Call or Invoke)
                    runsFirst = false;
                if (IsThroughReference(value))
                    firstAccesses.TryAdd(value.Inputs[0], value);
            }
        }

        private bool IsMovable(Value value) => value.Instruction switch
        {
            Check => true,
            Assignment assignment => assignmentCounts[assignment.Target.Id] == 1,
            _ => false,
        };

        /// <summary>The least often run of the preheaders that an instruction can move to; null if it stays.</summary>
        private int? Destination(Value value, Loop innermost, bool runsFirst)
        {
            int? best = null;
            for (var loop = innermost; loop is not null && IsInvariant(value, loop); loop = loop.Parent)
            {
                var wouldRunAnyway = runsFirst && loop == innermost;
                if (!wouldRunAnyway && !CannotFailBefore(value, loop))
                    break;
                var leastSoFar = frequencies[best ?? value.Block];
                if (function.Graph.PreheaderOf(loop) is { } preheader && frequencies[preheader] < leastSoFar)
                    best = preheader;
            }
            return best;
        }

        private bool IsInvariant(Value value, Loop loop)
        {
            foreach (var input in value.Inputs)
            {
                if (BlockOf(input) >= loop.Header)
                    return false;
            }
            return value.Instruction is not Load load || !footprints[loop].Writes.Contains(load.Place.Region);
        }

        private bool CannotFailBefore(Value value, Loop loop) => value.Instruction switch
        {
            Check => false,
            Load { Place.Region: Global } => true,

            // A frame outlives all that can reach it, and a variable is in scope only once its slot is written.
            Load { Place.Region: SlotRegion } => true,

            // Only the tests before it show that the record has this field.
            Load { Place.Region: FieldRegion { IsVariant: true } } => false,

            // A record has all its fields, and a string or an array its length, so the base need only be an object.
            Load { Place.Region: FieldRegion or LengthRegion } =>
                IsAccessedBefore(value.Inputs[0], loop) || objects.HasObjectAsBase(value),

            // An element is there only if its index is in range.
            Load => false,

            // Arithmetic never traps: the check of a divisor is an instruction of its own.
            _ => true,
        };

        /// <summary>Whether every path to a loop has used a reference, which shows that it is an object.</summary>
        private bool IsAccessedBefore(Value reference, Loop loop) =>
            firstAccesses.TryGetValue(reference, out var access) && BlockOf(access) < loop.Header
            && function.Graph.Dominators.Dominates(BlockOf(access), loop.Header);

        /// <summary>The block that computes a value, after the moves chosen so far.</summary>
        private int BlockOf(Value value) => movedTo.TryGetValue(value, out var preheader) ? preheader : value.Block;

        private static bool IsThroughReference(Value value) =>
            value.Instruction!.Accessed() is { Region: not Global, Base.Kind: Kind.Reference };
    }
}
