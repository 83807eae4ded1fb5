namespace Tiger.Ir.Course;

/// <summary>Makes typed forms, for passes that write code of their own. All get the one span.</summary>
internal readonly struct Build(Span span)
{
    public Symbol Temporary(CourseType type, string name = "") => Symbol.Variable(name, type, span);

    public ConstantValue Int(int value) => new(new Integer(value), span) { Type = ScalarType.Int };

    public VariableUse Use(Symbol variable) => new(Name.Of(variable, span), span) { Type = variable.Type };

    public Operation Operate(Expression left, Infix infix, Expression right) =>
        new(infix, left, right, span, span) { Type = ScalarType.Int };

    public FunctionCall Call(Symbol function, params ImmutableArray<Expression> arguments) =>
        new(Name.Of(function, span), arguments, span) { Type = function.Type };

    public AssignStatement Assign(Expression target, Expression value) => new([target], value, span);

    public AssignStatement Assign(Symbol variable, Expression value) => Assign(Use(variable), value);

    public IfStatement If(Expression test, params ImmutableArray<Statement> then) => new(test, then, [], span);

    public Scope Let(ImmutableArray<Symbol> variables, params ImmutableArray<Statement> body) =>
        new([.. variables.Select(Declare)], body, span);

    public VariableDeclaration Declare(Symbol variable) =>
        new([Name.Of(variable, span)], Written(variable.Type), null, span);

    public TypedName Parameter(Symbol variable) => new(Name.Of(variable, span), Written(variable.Type));

    public NamedTypeSyntax Written(CourseType type) => new(new Name(type.Name, span));
}
