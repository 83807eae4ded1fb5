namespace Tiger.Backend;

/// <summary>
/// Check lowering: turns each check into a branch to a stub at the end of its function, which reports the error.
/// </summary>
/// <remarks>
/// <code>
/// LinearMips:  check $t0 &lt;u $t1 else Index      GuardedMips:          sltu $k0, $t0, $t1
///                                                                       beq  $k0, $zero, error.1
///                                                                       ...
///                                                              error.1: li   $k0, 12
///                                                                       move $k1, $t0
///                                                                       move $v1, $t1
///                                                                       j    fail.Index
/// </code>
/// Text is scarce, so checks that differ only in their line share all of a stub but its first instruction.
/// </remarks>
internal sealed class ExpandChecks(SourceFile source, Convention convention) : Pass<LinearMips, GuardedMips>(
    "expand-checks", "Check lowering: turns checks into branches to code that reports them")
{
    public override GuardedMips Run(LinearMips input)
    {
        var data = new DataBuilder(input.Program.Data);
        var stubs = new Stubs(new FailureRoutines(source.Map, data, convention));
        var guarded = input.Program.Map(function =>
        {
            var expanded = function.Expanded((instr, code) =>
            {
                if (instr.Detail is Guard guard)
                    Expand(instr, guard, stubs.For(instr, guard, source.Map.FileOf(instr.Span)), code);
                else
                    code.Add(instr);
            });
            return expanded with { Code = [.. expanded.Code, .. stubs.Take()] };
        });
        return new(new([.. guarded.Functions, .. stubs.Routines.Build()], data.Build()));
    }

    private static void Expand(Instr check, Guard guard, CodeLabel stub, List<Instr> code)
    {
        var (value, limit) = (check.S, check.T);
        switch (guard)
        {
            case { Demand: Demand.Differs }: Branch(Op.Beq, value, limit); break;
            case { Demand: Demand.NotNegative }: Branch(Op.Bltz, value); break;
            case { Value: 0 }: Branch(Op.Beq, limit); break;
            case { Value: { } constant }: Branch(Op.Bne, Compare(Op.Sltiu, limit, Reg.Zero, constant + 1)); break;
            case { Limit: { } constant }: Branch(Op.Beq, Compare(Op.Sltiu, value, Reg.Zero, constant)); break;
            default: Branch(Op.Beq, Compare(Op.Sltu, value, limit, 0)); break;
        }

        void Branch(Op op, int s, int t = Reg.Zero) =>
            code.Add(new(op, Reg.Zero, s, t, 0, check.Span) { Detail = stub });

        int Compare(Op op, int s, int t, int immediate)
        {
            code.Add(new(op, Reg.Scratch, s, t, immediate, check.Span));
            return Reg.Scratch;
        }
    }

    private sealed class Stubs(FailureRoutines routines)
    {
        private readonly Dictionary<(Report, int Line), CodeLabel> stubs = [];
        private readonly Dictionary<Report, CodeLabel> tails = [];
        private readonly List<Instr> code = [];
        private int count;

        public FailureRoutines Routines => routines;

        public CodeLabel For(Instr check, Guard guard, SourceFile file)
        {
            var line = file.LineOf(check.Span);
            var report = new Report(
                guard.Fault,
                guard.Fault.ShowsValue() ? Pass(FailureRoutines.Value, check.S, guard.Value) : null,
                guard.Fault.ShowsLimit() ? Pass(FailureRoutines.Limit, check.T, guard.Limit) : null,
                file);
            if (stubs.TryGetValue((report, line), out var stub))
                return stub;
            stub = stubs[(report, line)] = NewLabel();
            code.Add(Instr.Li(FailureRoutines.Line, line, check.Span));
            if (!tails.TryGetValue(report, out var tail))
            {
                tail = routines.For(guard.Fault);
                Instr[] moves = [.. new[] { report.Value, report.Limit, routines.PassName(file) }.OfType<Instr>()];
                tails[report] = moves.Length == 0 ? tail : NewLabel();
                code.AddRange(moves);
            }
            code.Add(Instr.Jump(tail, Span.None));
            return stub;
        }

        /// <summary>The stubs of one function. The next gets its own, within reach of its branches.</summary>
        public Instr[] Take()
        {
            Instr[] taken = [.. code];
            code.Clear();
            stubs.Clear();
            return taken;
        }

        private static Instr Pass(int to, int register, int? constant) =>
            constant is { } value ? Instr.Li(to, value, Span.None) : Instr.Move(to, register, Span.None);

        private CodeLabel NewLabel()
        {
            var label = new CodeLabel($"error.{++count}");
            code.Add(Instr.Label(label));
            return label;
        }

        /// <summary>A fault, the instructions that hand over the numbers in its message, and its file.</summary>
        private readonly record struct Report(Fault Fault, Instr? Value, Instr? Limit, SourceFile File);
    }
}
