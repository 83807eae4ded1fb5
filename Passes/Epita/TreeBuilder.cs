using Tiger.Ir.Appel;
using Tiger.Passes.Appel;

namespace Tiger.Passes.Epita;

/// <summary>Makes typed nodes that stand at one place in the source.</summary>
internal sealed class TreeBuilder(Span span)
{
    public Exp Nothing => new SeqExp([], span) { Type = TigerType.Void };

    public Exp Nil => new NilExp(span) { Type = TigerType.Nil };

    public Exp Int(int value) => new IntExp(value, span) { Type = TigerType.Int };

    /// <summary>The declaring name of a new symbol. For a function, the type is that of its result.</summary>
    public Name NewName(string text, Role role, TigerType type) =>
        new(text, span) { Symbol = new(text, role, span), Type = type };

    /// <summary>A name for a type that is good in any scope, as those of the built-in types are.</summary>
    public Name NameOf(TigerType type) => new(type.Name, span) { Symbol = new(type.Name, Role.Type, Span.None) };

    public Exp Read(Name variable) => new VarExp(UseOf(variable), span) { Type = variable.Type };

    public Exp Field(Exp record, string field, TigerType type) =>
        new FieldExp(record, new(field, span), span) { Type = type };

    public Exp Record(TigerType type, IEnumerable<(string Field, Exp Value)> fields)
    {
        var values = fields.Select(each => new FieldValue(new(each.Field, span), each.Value, span));
        return new RecordExp(NameOf(type), [.. values], span) { Type = type };
    }

    public Exp Infix(Exp left, Infix op, Exp right) =>
        new InfixExp(left, op, right, span, span) { Type = TigerType.Int };

    public Exp If(Exp test, Exp then, Exp otherwise) => new IfExp(test, then, otherwise, span) { Type = then.Type };

    public Exp Call(Name function, IEnumerable<Exp> arguments) =>
        new CallExp(UseOf(function), [.. arguments], span) { Type = function.Type };

    public Exp Require(Fault fault, Exp value, Exp limit) =>
        new RequireExp(fault, value, limit, span) { Type = TigerType.Void };

    public Exp Downcast(Exp record, TigerType type) =>
        record.Type!.Fits(type) ? record : new DowncastExp(record, span) { Type = type };

    public Exp Sequence(params ImmutableArray<Exp> items) =>
        items is [var only] ? only : new SeqExp(items, span) { Type = items[^1].Type };

    public LetExp Let(ImmutableArray<Dec> declarations, Exp body) =>
        new(declarations, [body], span) { Type = body.Type };

    /// <summary>Evaluates a value once, into a variable that the body may read as often as it likes.</summary>
    public Exp Let(string name, Exp value, Func<Exp, Exp> body)
    {
        var variable = NewName(name, Role.Variable, value.Type!);
        return Let([Declare(variable, value)], body(Read(variable)));
    }

    public VarDec Declare(Name variable, Exp value) => new(variable, null, value, span);

    public FieldDec Parameter(Name name) => new(name, NameOf(name.Type!), span);

    /// <summary>New parameters with the names and types of some variables.</summary>
    public ImmutableArray<Name> ParametersLike(IEnumerable<Name> variables) =>
        [.. variables.Select(each => NewName(each.Text, Role.Parameter, each.Type!))];

    public FunctionDec Function(Name name, ImmutableArray<Name> parameters, Exp body) =>
        new(name, parameters.Map(Parameter), name.Type == TigerType.Void ? null : NameOf(name.Type!), body, span);

    private Name UseOf(Name declared) => new(declared.Text, span) { Symbol = declared.Symbol };
}
