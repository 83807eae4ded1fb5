using Tiger.Ir.Cfg;
using Tiger.Ir.Graphs;

namespace Tiger.Passes;

/// <summary>Moves what is the same in every round of a loop to before the loop.</summary>
/// <remarks>
/// <code>
/// top: n := a.length; check i &lt;u n; ...; goto top
/// n := a.length;  top: check i &lt;u n; ...; goto top
/// </code>
/// What can fail, a check or the load that it guards, moves only if it is the first thing in a round that can.
/// </remarks>
internal sealed class HoistInvariants<T>()
    : EffectsPass<T>("hoist-invariants", "moves unchanging computations out of loops")
    where T : CfgFamily
{
    protected override Function Run(Function function, Effects effects) =>
        function.Graph.Loops.InnerFirst.Count == 0 ? function : new Hoister(function, effects).Run();

    private sealed class Hoister(Function function, Effects effects)
    {
        private readonly ValueGraph values = ValueGraph.Of(function);
        private readonly Frequencies frequencies = function.Frequencies;
        private readonly Dictionary<Loop, Footprint> footprints = effects.OfLoops(function);
        private readonly Dictionary<Value, int> movedTo = [];
        private readonly Dictionary<Value, Value> firstAccesses = [];
        private readonly int[] assignments = new int[function.TempCount];

        public Function Run()
        {
            var targets = function.Instructions().Select(each => each.Target).OfType<Temp>();
            foreach (var temp in targets.Concat(function.Parameters))
                assignments[temp.Id]++;
            for (var block = 0; block < function.Blocks.Length; block++)
                HoistFrom(block);
            var editor = new FunctionEditor(function);
            foreach (var block in movedTo.Keys.Select(value => value.Block).Distinct())
                editor.SetBody(block, values.BodyOf(block, each => movedTo.ContainsKey(each) ? [] : null));
            foreach (var arrivals in movedTo.GroupBy(move => move.Value, move => move.Key.Instruction!))
                editor.Append(arrivals.Key, arrivals);
            return editor.Finish();
        }

        private void HoistFrom(int block)
        {
            var loop = function.Graph.Loops.Innermost(block);
            var isFirstRisk = block == loop?.Header;
            foreach (var value in values.Instructions[block])
            {
                if (loop is not null && Destination(value, loop, isFirstRisk) is { } preheader)
                    movedTo[value] = preheader;
                else if (value.Instruction is Check or Call or Invoke)
                    isFirstRisk = false;
                if (RecordOf(value) is { } record)
                    firstAccesses.TryAdd(record, value);
            }
        }

        /// <summary>The least often run of the preheaders that an instruction can move to.</summary>
        private int? Destination(Value value, Loop innermost, bool isFirstRisk)
        {
            var instruction = value.Instruction!;
            if (instruction is not Check && (instruction is not Assignment || assignments[instruction.Target!.Id] > 1))
                return null;
            int? best = null;
            for (var loop = innermost; loop is not null && IsInvariant(value, loop); loop = loop.Parent)
            {
                if (!IsSafeBefore(value, loop) && !(isFirstRisk && loop == innermost))
                    break;
                var soFar = frequencies[best ?? value.Block];
                if (function.Graph.PreheaderOf(loop) is { } preheader && frequencies[preheader] < soFar)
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

        /// <summary>Whether an instruction could not fail if it ran before a loop.</summary>
        private bool IsSafeBefore(Value value, Loop loop) => value.Instruction switch
        {
            Load { Place.Region: Global or LengthRegion { CanBeNil: false } } or not (Load or Check) => true,

            // A record that has one field has them all.
            _ => RecordOf(value) is { } record && firstAccesses.TryGetValue(record, out var earlier)
                && BlockOf(earlier) < loop.Header && function.Graph.Dominators.Dominates(BlockOf(earlier), loop.Header),
        };

        private int BlockOf(Value value) => movedTo.GetValueOrDefault(value, value.Block);

        private static Value? RecordOf(Value access) =>
            access.Instruction!.Accessed()?.Region is FieldRegion ? access.Inputs[0] : null;
    }
}
