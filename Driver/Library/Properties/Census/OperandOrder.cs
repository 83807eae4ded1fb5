using Tiger.Ir.Appel;
using Callee = OneOf.OneOf<Tiger.Ir.Appel.Symbol, string>;
using Location = OneOf.OneOf<Tiger.Ir.Appel.Symbol, Tiger.Ir.Appel.TigerType, string>;

namespace Tiger.Driver;

/// <summary>Finds whether a program might behave otherwise if operands were evaluated in another order.</summary>
/// <remarks>
/// In <c>x + f()</c> the order matters if <c>f</c> may assign <c>x</c>. The language orders the arguments of a call,
/// but not the operands of an operator, the sides of an assignment, the fields of a record or the bounds of a loop.
/// </remarks>
/// <param name="mayFail">Whether there is a run-time error, which must keep its place in the output.</param>
internal sealed class OperandOrder(bool mayFail)
{
    // Besides variables, fields and arrays, these are what can be read or written.
    private const string Input = "<input>", Output = "<output>", Jump = "<jump>", Initialisers = "<new>";

    /// <summary>What a call does, by the function's symbol or the method's name. They grow to a fixed point.</summary>
    private readonly Dictionary<Callee, Accesses> summaries = [];
    private bool hasGrown;
    private bool matters;

    public bool MattersIn(Exp program)
    {
        do
        {
            hasGrown = false;
            Visit(program);
        }
        while (hasGrown && !matters);
        return matters;
    }

    private Accesses Visit(Node node)
    {
        var operands = Operands(node).Select(Visit).ToList();
        var all = Accesses.Nothing;
        foreach (var operand in operands)
        {
            matters |= IsUnordered(node) && (all.Disturbs(operand) || operand.Disturbs(all));
            all = all.And(operand);
        }
        return Finish(node, all);
    }

    /// <summary>An assignment does not read its target, though it reads what leads there.</summary>
    private static ImmutableArray<Node> Operands(Node node) => node switch
    {
        AssignExp e => [.. e.Target.Children(), e.Value],
        ForExp e => [new InfixExp(e.Low, Infix.LessOrEqual, e.High, e.Span, e.Span), e.Body],
        _ => node.Children(),
    };

    private static bool IsUnordered(Node node) =>
        node is InfixExp { Operator: not (Infix.And or Infix.Or) } or AssignExp or IndexExp or RecordExp;

    private Accesses Finish(Node node, Accesses parts)
    {
        switch (node)
        {
            case FunctionDec function:
                var body = parts.Without(Locals(node));
                Summarise(function.Self is null ? function.Name.Symbol! : function.Name.Text, body);
                return Accesses.Nothing;
            case ClassDec:
                Summarise(Initialisers, parts);
                return Accesses.Nothing;
            case LetExp let:
                return parts.Without(let.Declarations.SelectMany(Locals));
            case WhileExp or ForExp:
                return parts.Without(Locals(node).Append(Jump));
            default:
                return parts.And(Own(node)).And(mayFail && CanFail(node) ? Accesses.Writing(Output) : Accesses.Nothing);
        }
    }

    private Accesses Own(Node node) => node switch
    {
        VarExp or FieldExp or IndexExp => new([LocationOf((Exp)node)], []),
        AssignExp e => Accesses.Writing(LocationOf(e.Target)),
        BreakExp => Accesses.Writing(Jump),
        CallExp { Function.Symbol.Routine: Routine.GetChar or Routine.GetLine } => Accesses.Writing(Input),
        CallExp { Function.Symbol.Routine: { } routine } =>
            routine.Result() == Kind.None ? Accesses.Writing(Output) : Accesses.Nothing,
        CallExp e => SummaryOf(e.Function.Symbol!),
        MethodCallExp e => SummaryOf(e.Method.Text),
        NewExp => SummaryOf(Initialisers),
        _ => Accesses.Nothing,
    };

    private static bool CanFail(Node node) => node is FieldExp or IndexExp or ArrayExp or MethodCallExp
        or AssignExp { Target: not VarExp } or InfixExp { Operator: Infix.Divide }
        or CallExp { Function.Symbol.Routine: Routine.Chr or Routine.Substring };

    /// <summary>All fields of one name count as one location, and so do all elements of one type of array.</summary>
    private static Location LocationOf(Exp place) => place switch
    {
        FieldExp e => e.Field.Text,
        IndexExp e => e.Array.Type!,
        _ => ((VarExp)place).Name.Symbol!,
    };

    private static IEnumerable<Location> Locals(Node node) =>
        node.Declared().Select(each => Location.FromT0(each.Name.Symbol!));

    private Accesses SummaryOf(Callee callee) => summaries.GetValueOrDefault(callee, Accesses.Nothing);

    private void Summarise(Callee callee, Accesses body)
    {
        var old = SummaryOf(callee);
        summaries[callee] = old.And(body);
        hasGrown |= summaries[callee].Count > old.Count;
    }

    private sealed record Accesses(ImmutableHashSet<Location> Reads, ImmutableHashSet<Location> Writes)
    {
        public static Accesses Nothing { get; } = new([], []);

        public int Count => Reads.Count + Writes.Count;

        public static Accesses Writing(Location location) => new([], [location]);

        public Accesses And(Accesses other) => new(Reads.Union(other.Reads), Writes.Union(other.Writes));

        public Accesses Without(IEnumerable<Location> locals) => new(Reads.Except(locals), Writes.Except(locals));

        public bool Disturbs(Accesses other) =>
            Writes.Overlaps(other.Reads) || Writes.Overlaps(other.Writes)
            || (Writes.Contains(Jump) && !other.Writes.IsEmpty);
    }
}
