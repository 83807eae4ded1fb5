namespace Tiger.Ir.Cfg;

/// <summary>Runs quads, and so graphs too, once their blocks are laid end to end.</summary>
internal sealed class QuadInterpreter
{
    private readonly Host host;
    private readonly Heap heap;
    private readonly RoutineRunner routines;
    private readonly Dictionary<Procedure, (QuadFunction Function, int[] Labels)> functions;
    private readonly Action<Procedure, int>? onLabel;

    private QuadInterpreter(Host host, IEnumerable<QuadFunction> program, Action<Procedure, int>? onLabel)
    {
        (this.host, this.onLabel) = (host, onLabel);
        heap = new(host);
        routines = new(host, heap);
        functions = program.ToDictionary(each => each.Procedure, each => (each, each.LabelPositions()));
    }

    /// <param name="onLabel">Is told of each label that control passes.</param>
    public static void Run(Host host, ImmutableArray<QuadFunction> program, Action<Procedure, int>? onLabel = null) =>
        new QuadInterpreter(host, program, onLabel).Call(program[0].Procedure, [], depth: 0);

    private int Call(Procedure procedure, int[] arguments, int depth)
    {
        var (function, labels) = functions[procedure];
        var temps = new int[function.TempCount];
        for (var i = 0; i < arguments.Length; i++)
            temps[function.Parameters[i].Id] = arguments[i];
        for (var next = 0; ;)
        {
            host.Step();
            switch (function.Quads[next++])
            {
                case Label label: onLabel?.Invoke(procedure, label.Number); break;
                case Jump jump: next = labels[jump.To]; break;
                case Branch i: next = labels[Holds(i.Relation, i.Left, i.Right, temps) ? i.Then : i.Else]; break;
                case Return exit:
                    heap.Frames.Close(depth);
                    return exit.Value is null ? 0 : Value(exit.Value, temps);
                case Halt halt: throw Host.Exit(Value(halt.Status, temps));
                case { Target: { } target } quad: temps[target.Id] = Execute(quad, temps, depth); break;
                case var quad: Execute(quad, temps, depth); break;
            }
        }
    }

    private int Execute(Instruction quad, int[] temps, int depth)
    {
        switch (quad)
        {
            case Move i: return Value(i.Source, temps);
            case Binary i: return i.Operator.Apply(Value(i.Left, temps), Value(i.Right, temps));
            case Unary i: return heap.Convert(i.Conversion, Value(i.Source, temps));
            case Compare i: return Holds(i.Relation, i.Left, i.Right, temps) ? 1 : 0;
            case Load { Place: var at } i: return heap.Load(at.Region, Base(at, temps), Value(at.Index, temps), i.Span);
            case Invoke { Routine: Routine.Frame }: return heap.Frames.Open(depth);
            case Invoke i: return routines.Run(i.Routine, Values(i.Arguments, temps), i.Span);
            case Cfg.Call { Callee.IsExternal: true }: throw host.Fail(Fault.MissingPrimitive, quad.Span);
            case Cfg.Call when !Host.HasRoomForCall(depth): throw host.OutOfStack(quad.Span);
            case Call i: return Call(i.Callee, Values(i.Arguments, temps), depth + 1);
            case Store { Place: var at } i:
                heap.Store(at.Region, Base(at, temps), Value(at.Index, temps), Value(i.Value, temps), i.Span);
                return 0;
            case Check i when !i.Demand.IsMetBy(Value(i.Value, temps), Value(i.Limit, temps)):
                throw host.Fail(i.Fault, i.Span, Value(i.Value, temps), Value(i.Limit, temps));
            default: return 0;
        }
    }

    private bool Holds(Relation relation, Operand left, Operand right, int[] temps) =>
        relation.Holds(Value(left, temps), Value(right, temps), left.Kind);

    private int Base(Place place, int[] temps) => Value(place.Base, temps) + place.Displacement;

    private int Value(Operand operand, int[] temps) =>
        operand is Temp temp ? temps[temp.Id] : heap.ValueOf((Constant)operand);

    private int[] Values(ImmutableArray<Operand> operands, int[] temps) =>
        [.. operands.Select(operand => Value(operand, temps))];
}
