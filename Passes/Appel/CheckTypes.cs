using System.Diagnostics;
using Tiger.Ir.Appel;

namespace Tiger.Passes.Appel;

/// <summary>Gives every expression its type, and reports those that do not fit their place.</summary>
/// <remarks>
/// <code>
/// Bound:  var n#1 := size(s#1) + 1
/// Typed:  var n#1:int := size(s#1:string):int + 1
/// </code>
/// What is in error gets <see cref="TigerType.Unknown"/>, which fits anywhere, so one mistake gives one message.
/// </remarks>
internal sealed class CheckTypes(DiagnosticBag diagnostics)
    : Pass<Bound, Typed>("check-types", "gives every expression its type")
{
    public override bool RunsDespiteErrors => true;

    public override Typed Run(Bound input) => new(new TypeChecker(diagnostics).Check(input.Program));
}

/// <summary>The type rules of expressions. Those of declarations are in the other part.</summary>
internal sealed partial class TypeChecker(DiagnosticBag diagnostics)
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
        NegateExp e => e with { Operand = Check(e.Operand, Want.Operand("-")), Type = TigerType.Int },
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
        _ => throw new UnreachableException(),
    };

    private static TigerType TypeOfLast(ImmutableArray<Exp> items) =>
        items is [.., var last] ? last.Type! : TigerType.Void;

    private Exp Check(Exp exp, Want want)
    {
        exp = Check(exp);
        if (!exp.Type!.Fits(want.Type))
            Fail(() => TypeErrors.Mismatch(exp, want));
        return exp;
    }

    /// <summary>Reports an error, and gives the type of what is in error.</summary>
    private TigerType Fail(Func<Diagnostic> error)
    {
        if (!diagnostics.HasEnough)
            diagnostics.Add(error());
        return TigerType.Unknown;
    }

    /// <summary>Fails in silence when the culprit is already in error.</summary>
    private TigerType Fail(TigerType? culprit, Func<Diagnostic> error) =>
        culprit == TigerType.Unknown ? culprit : Fail(error);

    private FieldExp CheckField(FieldExp exp)
    {
        var record = Check(exp.Record);
        var type =
            record.Type is not RecordType owner ? Fail(record.Type, () => TypeErrors.NotRecord(record, exp.Field))
            : owner.Fields.TryGetValue(exp.Field.Text, out var field) ? field.Type
            : Fail(() => RecordErrors.NoSuchField(owner, exp.Field));
        return exp with { Record = record, Type = type };
    }

    private IndexExp CheckIndex(IndexExp exp)
    {
        var array = Check(exp.Array);
        var type = (array.Type as ArrayType)?.Element ?? Fail(array.Type, () => TypeErrors.NotArray(array));
        return exp with { Array = array, Index = Check(exp.Index, Want.Int("an index")), Type = type };
    }

    private CallExp CheckCall(CallExp call)
    {
        var signature = SignatureOf(call.Function);
        if (signature is not null && signature.Parameters.Length == call.Arguments.Length)
        {
            var arguments = call.Arguments.Zip(signature.Parameters, Check);
            return call with { Arguments = [.. arguments], Type = signature.Result };
        }
        if (signature is not null)
            Fail(() => TypeErrors.ArgumentCount(call, signature));
        return call with { Arguments = call.Arguments.Map(Check), Type = signature?.Result ?? TigerType.Unknown };
    }

    private InfixExp CheckArithmetic(InfixExp exp)
    {
        exp = exp with { Left = Check(exp.Left), Right = Check(exp.Right), Type = TigerType.Int };
        if (exp.Left.Type!.Fits(TigerType.Int) && exp.Right.Type!.Fits(TigerType.Int))
            return exp;
        return exp with { Type = Fail(() => TypeErrors.NotIntegers(exp)) };
    }

    private InfixExp CheckComparison(InfixExp exp)
    {
        exp = exp with { Left = Check(exp.Left), Right = Check(exp.Right), Type = TigerType.Int };
        var common = Common(exp.Left.Type!, exp.Right.Type!);
        var hasOrder = common == TigerType.Int || common == TigerType.String || common == TigerType.Unknown;
        var hasIdentity = common is RecordType or ArrayType && exp.Operator is Infix.Equal or Infix.NotEqual;
        if (!hasOrder && !hasIdentity)
            Fail(() => TypeErrors.NotComparable(exp));
        return exp;
    }

    /// <summary>The type that both fit, if there is one.</summary>
    private static TigerType? Common(TigerType one, TigerType other) =>
        one == TigerType.Unknown ? one : one.Fits(other) ? other : other.Fits(one) ? one : null;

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
                ? Check(given.Value, Want.Field(field))
                : Check(given.Value),
        };
        return exp with { Fields = exp.Fields.Map(CheckValue), Type = type };
    }

    private ArrayExp CheckArray(ArrayExp exp)
    {
        var (type, length) = (TypeOf(exp.TypeName), Check(exp.Length, Want.Int("the size of an array")));
        if (type is ArrayType array)
            return exp with { Length = length, Value = Check(exp.Value, Want.Element(array)), Type = array };
        var unknown = Fail(type, () => TypeErrors.NotArrayType(exp.TypeName, type));
        return exp with { Length = length, Value = Check(exp.Value), Type = unknown };
    }

    private AssignExp CheckAssignment(AssignExp exp)
    {
        var target = Check(exp.Target);
        return exp with { Target = target, Value = Check(exp.Value, Want.Assigned(target)), Type = TigerType.Void };
    }

    private IfExp CheckIf(IfExp exp)
    {
        var test = Check(exp.Test, Want.Condition);
        if (exp.Else is null)
        {
            var branch = Check(exp.Then, Want.LoneBranch);
            var result = branch.Type == TigerType.Void ? TigerType.Void : TigerType.Unknown;
            return exp with { Test = test, Then = branch, Type = result };
        }
        var (then, other) = (Check(exp.Then), Check(exp.Else));
        var type = Common(then.Type!, other.Type!) ?? Fail(() => TypeErrors.BranchesDiffer(then, other));
        return exp with { Test = test, Then = then, Else = other, Type = type };
    }

    private WhileExp CheckWhile(WhileExp loop) => loop with
    {
        Test = Check(loop.Test, Want.Condition),
        Body = Check(loop.Body, Want.LoopBody),
        Type = TigerType.Void,
    };

    private ForExp CheckFor(ForExp loop) => loop with
    {
        Counter = Define(loop.Counter, TigerType.Int),
        Low = Check(loop.Low, Want.Bound),
        High = Check(loop.High, Want.Bound),
        Body = Check(loop.Body, Want.LoopBody),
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
