using System.Diagnostics;
using Tiger.Ir.Appel;

namespace Tiger.Passes.Appel;

/// <summary>Type checking: gives every expression its type, and reports those that do not fit their place.</summary>
/// <remarks>
/// <code>
/// Bound:  var n#1 := size(s#1) + 1
/// Typed:  var n#1:int := size(s#1:string):int + 1
/// </code>
/// What is in error gets <see cref="TigerType.Unknown"/>, which fits anywhere, so one mistake gives one message.
/// </remarks>
internal sealed class CheckTypes(DiagnosticBag diagnostics)
    : Pass<Bound, Typed>("check-types", "Type checking: gives every expression its type")
{
    public override bool RunsDespiteErrors => true;

    public override Typed Run(Bound input) =>
        new(new TypeChecker(input.Rules, diagnostics).Check(input.Program), input.Rules);
}

/// <summary>The type rules of expressions. Those of declarations and classes are in the other parts.</summary>
internal sealed partial class TypeChecker(AppelRules rules, DiagnosticBag diagnostics)
{
    public Exp Check(Exp exp) => exp switch
    {
        NilExp => exp with { Type = TigerType.Nil },
        IntExp => exp with { Type = TigerType.Int },
        StringExp => exp with { Type = TigerType.String },
        VarExp e => e with { Type = TypeOf(e.Name) },
        FieldExp e => CheckField(e),
        IndexExp e => CheckIndex(e),
        CallExp e => CheckCall(e),
        NegateExp e => e with { Operand = Check(e.Operand, Expectation.Operand("-")), Type = TigerType.Int },
        InfixExp e => e.Operator.IsComparison() ? CheckComparison(e) : CheckArithmetic(e),
        RecordExp e => CheckRecord(e),
        ArrayExp e => CheckArray(e),
        AssignExp e => CheckAssignment(e),
        IfExp e => CheckIf(e),
        WhileExp e => CheckWhile(e),
        ForExp e => CheckFor(e),
        BreakExp => exp with { Type = TigerType.Void },
        SeqExp e => CheckSequence(e),
        LetExp e => CheckLet(e),
        NewExp e => CheckNew(e),
        MethodCallExp e => CheckMethodCall(e),
        _ => throw new UnreachableException(),
    };

    private static TigerType TypeOfLast(ImmutableArray<Exp> items) =>
        items is [.., var last] ? last.Type! : TigerType.Void;

    private Exp Check(Exp exp, Expectation expected)
    {
        exp = Check(exp);
        if (!exp.Type!.Fits(expected.Type))
            Fail(() => TypeErrors.Mismatch(exp, expected, rules));
        return exp;
    }

    /// <summary>Reports an error, and gives the type of what is in error.</summary>
    private TigerType Fail(Func<Diagnostic> error)
    {
        if (diagnostics.HasEnough)
            return TigerType.Unknown;
        var worded = error();
        diagnostics.Add(worded.Category == Category.Semantic ? worded with { Category = rules.TypeErrors } : worded);
        return TigerType.Unknown;
    }

    /// <summary>Fails in silence when the offender is already in error.</summary>
    private TigerType Fail(TigerType? offender, Func<Diagnostic> error) =>
        offender == TigerType.Unknown ? offender : Fail(error);

    private FieldExp CheckField(FieldExp exp)
    {
        var record = Check(exp.Record);
        var field = exp.Field;
        var type = record.Type switch
        {
            RecordType owner => owner.FindField(field.Text)?.Type ?? Fail(() => RecordErrors.NoSuchField(owner, field)),
            ClassType owner => owner.FindAttribute(field.Text)?.Type ?? FailToFind(owner, field, Role.Attribute),
            _ => Fail(record.Type, () => TypeErrors.NotRecord(record, field)),
        };
        return exp with { Record = record, Type = type };
    }

    private IndexExp CheckIndex(IndexExp exp)
    {
        var array = Check(exp.Array);
        var type = (array.Type as ArrayType)?.Element ?? Fail(array.Type, () => TypeErrors.NotArray(array));
        return exp with { Array = array, Index = Check(exp.Index, Expectation.Int("an index")), Type = type };
    }

    private CallExp CheckCall(CallExp call)
    {
        var (arguments, result) = CheckArguments(call.Function, call.Arguments, call.Span);
        return call with { Arguments = arguments, Type = result };
    }

    private (ImmutableArray<Exp> Arguments, TigerType Result) CheckArguments(
        Name callee, ImmutableArray<Exp> arguments, Span call)
    {
        if (callee.Symbol is null)
            return (arguments.Map(Check), TigerType.Unknown);
        var signature = SignatureOf(callee.Symbol);
        if (signature.Parameters.Length == arguments.Length)
            return ([.. arguments.Zip(signature.Parameters, Check)], signature.Result);
        Fail(() => TypeErrors.ArgumentCount(callee.Symbol, arguments.Length, signature, call));
        return (arguments.Map(Check), signature.Result);
    }

    private InfixExp CheckArithmetic(InfixExp exp)
    {
        exp = exp with { Left = Check(exp.Left), Right = Check(exp.Right), Type = TigerType.Int };
        if (exp.Left.Type!.Fits(TigerType.Int) && exp.Right.Type!.Fits(TigerType.Int))
            return exp;
        return exp with { Type = Fail(() => TypeErrors.NotIntegers(exp, rules)) };
    }

    private InfixExp CheckComparison(InfixExp exp)
    {
        exp = exp with { Left = Check(exp.Left), Right = Check(exp.Right), Type = TigerType.Int };
        var (left, right) = (exp.Left.Type!, exp.Right.Type!);

        // Two objects must be of the same static class, though one class may fit the other.
        var common = left is ClassType && right is ClassType && left != right ? null : Common(left, right);
        var hasOrder = common == TigerType.Int || common == TigerType.String || common == TigerType.Unknown;
        var hasEquality =
            common is RecordType or ArrayType or ClassType || (common == TigerType.Void && rules.ComparesValueless);
        var asksEquality = exp.Operator is Infix.Equal or Infix.NotEqual;
        if (!hasOrder && !(hasEquality && asksEquality))
            Fail(() => TypeErrors.NotComparable(exp));
        return exp;
    }

    /// <summary>The type that both fit, if there is one.</summary>
    private static TigerType? Common(TigerType one, TigerType other) => (one, other) switch
    {
        (ClassType first, ClassType second) => first.NearestCommonAncestor(second),
        _ when one == TigerType.Unknown => one,
        _ => one.Fits(other) ? other : other.Fits(one) ? one : null,
    };

    private RecordExp CheckRecord(RecordExp exp)
    {
        var type = TypeOf(exp.TypeName);
        var record = type as RecordType;
        if (record is null)
            type = Fail(type, () => TypeErrors.NotRecordType(exp.TypeName, type));
        else if (!exp.Fields.Select(each => each.Field.Text).SequenceEqual(record.Fields.Keys))
            Fail(() => RecordErrors.WrongFields(record, exp));

        FieldValue CheckValue(FieldValue given) => given with
        {
            Value = record?.Fields.GetValueOrDefault(given.Field.Text) is { } field
                ? Check(given.Value, Expectation.Field(field))
                : Check(given.Value),
        };
        return exp with { Fields = exp.Fields.Map(CheckValue), Type = type };
    }

    private ArrayExp CheckArray(ArrayExp exp)
    {
        var (type, length) = (TypeOf(exp.TypeName), Check(exp.Length, Expectation.Int("the size of an array")));
        if (type is ArrayType array)
            return exp with { Length = length, Value = Check(exp.Value, Expectation.Element(array)), Type = array };
        var unknown = Fail(type, () => TypeErrors.NotArrayType(exp.TypeName, type));
        return exp with { Length = length, Value = Check(exp.Value), Type = unknown };
    }

    private AssignExp CheckAssignment(AssignExp exp)
    {
        var target = Check(exp.Target);
        var value = Check(exp.Value, Expectation.Assigned(target));
        return exp with { Target = target, Value = value, Type = TigerType.Void };
    }

    private IfExp CheckIf(IfExp exp)
    {
        var test = Check(exp.Test, Expectation.Condition);
        if (exp.Else is null)
        {
            var branch = Check(exp.Then, Expectation.LoneBranch);
            var result = branch.Type == TigerType.Void ? TigerType.Void : TigerType.Unknown;
            return exp with { Test = test, Then = branch, Type = result };
        }
        var (then, other) = (Check(exp.Then), Check(exp.Else));
        var type = Common(then.Type!, other.Type!) ?? Fail(() => TypeErrors.BranchesDiffer(then, other));
        if (type == TigerType.Nil && !rules.BranchesMayBothBeNil)
            type = Fail(() => TypeErrors.NilBranches(exp));
        return exp with { Test = test, Then = then, Else = other, Type = type };
    }

    private WhileExp CheckWhile(WhileExp loop) => loop with
    {
        Test = Check(loop.Test, Expectation.Condition),
        Body = Check(loop.Body, Expectation.LoopBody),
        Type = TigerType.Void,
    };

    private ForExp CheckFor(ForExp loop) => loop with
    {
        Counter = Define(loop.Counter, TigerType.Int),
        Low = Check(loop.Low, Expectation.Bound),
        High = Check(loop.High, Expectation.Bound),
        Body = Check(loop.Body, Expectation.LoopBody),
        Type = TigerType.Void,
    };

    private SeqExp CheckSequence(SeqExp sequence)
    {
        var items = sequence.Items.Map(Check);
        return sequence with { Items = items, Type = TypeOfLast(items) };
    }

    private LetExp CheckLet(LetExp let)
    {
        var (declarations, body) = (let.Declarations.Map(CheckDeclaration), let.Body.Map(Check));
        return let with { Declarations = declarations, Body = body, Type = TypeOfLast(body) };
    }
}
