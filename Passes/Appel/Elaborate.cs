using System.Diagnostics;
using Tiger.Ir.Appel;
using Tiger.Ir.Core;

namespace Tiger.Passes.Appel;

/// <summary>Elaboration: translates Appel's Tiger to the core language that all dialects share.</summary>
/// <remarks>
/// <code>
/// Typed:     let type point = {x: int}  var p := point {x = 1} in if p.x then p.x := -p.x end
/// FullCore:  Sequence(Declare(p, NewRecord(1)), If(Get(point.x, p), Set(point.x, p, 0 - Get(point.x, p)), ()))
/// </code>
/// Of a type there remains its kind, and a region for each field and for each array type's elements: values of
/// different types never share memory, and the optimiser lives on that.
/// </remarks>
/// <typeparam name="T">A typed language without objects.</typeparam>
internal sealed class Elaborate<T>() : Pass<T, FullCore>("elaborate", "Elaboration: translates to the core language")
    where T : AppelFamily
{
    public override FullCore Run(T input) => new(new Translator().Translate(input.Program));

    private sealed class Translator
    {
        private readonly Dictionary<Symbol, Variable> variables = [];
        private readonly Dictionary<Symbol, Procedure> procedures = [];
        private readonly Dictionary<(RecordType Owner, string Field), FieldRegion> fields = [];
        private readonly Dictionary<ArrayType, ElementRegion> elements = [];

        public Expr Translate(Exp exp) => exp switch
        {
            NilExp => new Literal(Nil.Instance, exp.Span),
            IntExp e => Number(e.Value, e.Span),
            StringExp e => new Literal(new Text(e.Bytes), e.Span),
            VarExp e => VariableOf(e.Name) is { } variable ? new Read(variable, e.Span) : Nothing(e.Span),
            FieldExp e => new Get(RegionOf(e.Record, e.Field), Translate(e.Record), Number(0, e.Site), e.Site),
            IndexExp e => new Get(ElementsOf(e.Array), Translate(e.Array), Translate(e.Index), e.Site),
            CallExp e => TranslateCall(e, e.Arguments.Map(Translate)),
            NegateExp { Operand: IntExp e } => Number(-e.Value, exp.Span),
            NegateExp e => new Arithmetic(Operator.Subtract, Number(0, e.Span), Translate(e.Operand), e.Span),
            InfixExp e => TranslateInfix(e, Translate(e.Left), Translate(e.Right)),
            RecordExp e => new NewRecord(FieldsOf(e), e.Fields.Map(field => Translate(field.Value)), e.Site),
            ArrayExp e => new NewArray(ElementsOf(e), Translate(e.Length), Translate(e.Value), e.Site),
            AssignExp e => TranslateAssignment(Translate(e.Target), Translate(e.Value), e.Span),
            IfExp e => TranslateIf(e),
            WhileExp e => new While(Translate(e.Test), Translate(e.Body), e.Span),
            ForExp e => new For(NewVariable(e.Counter), Translate(e.Low), Translate(e.High), Translate(e.Body), e.Span),
            BreakExp => new Break(exp.Span),
            SeqExp e => new Sequence(e.Items.Map(Translate), e.Span),
            LetExp e => TranslateLet(e),
            RequireExp e => new Require(e.Fault, Translate(e.Value), Translate(e.Limit), e.Span),
            FailExp e => TranslateFailure(e),
            DowncastExp e => Translate(e.Record),
            _ => throw new UnreachableException(),
        };

        private static Literal Number(int value, Span span) => new(new Integer(value), span);

        private static Sequence Nothing(Span span) => new([], span);

        private static Expr TranslateInfix(InfixExp exp, Expr left, Expr right) => exp.Operator switch
        {
            Infix.Plus => new Arithmetic(Operator.Add, left, right, exp.Site),
            Infix.Minus => new Arithmetic(Operator.Subtract, left, right, exp.Site),
            Infix.Times => new Arithmetic(Operator.Multiply, left, right, exp.Site),
            Infix.Divide => new Arithmetic(Operator.Divide, left, right, exp.Site),
            Infix.And => new And(left, right, exp.Site),
            Infix.Or => new Or(left, right, exp.Site),
            _ when exp.Left.Type == TigerType.String =>
                new StringOrder(RelationOf(exp.Operator), left, right, exp.Site),
            _ => new Comparison(RelationOf(exp.Operator), left, right, exp.Site),
        };

        private static Relation RelationOf(Infix comparison) => comparison switch
        {
            Infix.Equal => Relation.Equal,
            Infix.NotEqual => Relation.NotEqual,
            Infix.Less => Relation.Less,
            Infix.LessOrEqual => Relation.LessOrEqual,
            Infix.Greater => Relation.Greater,
            _ => Relation.GreaterOrEqual,
        };

        /// <summary>Turns the reading of a place into the writing of it.</summary>
        private static Expr TranslateAssignment(Expr place, Expr value, Span span) => place switch
        {
            Read read => new Assign(read.Variable, value, span),
            Get get => new Set(get.Region, get.Base, get.Index, value, get.Span),
            _ => value,
        };

        private Expr TranslateCall(CallExp call, ImmutableArray<Expr> arguments) =>
            call.Function.Symbol!.Routine is { } routine
                ? new ApplyRoutine(routine, arguments, call.Site)
                : new Apply(ProcedureOf(call.Function.Symbol, call.Type!), arguments, call.Site);

        /// <summary>The value is never used, but is a true one: a length may be read ahead of the failure.</summary>
        private Sequence TranslateFailure(FailExp exp)
        {
            var (type, span) = (exp.Type!, exp.Span);
            Expr value =
                type is ArrayType array ? new NewArray(ElementsOf(exp), Number(0, span), Zero(array.Element), span)
                : type == TigerType.String ? new Literal(new Text(""), span)
                : type == TigerType.Void ? Nothing(span)
                : Zero(type);
            return new([new Require(exp.Fault, Number(0, span), Number(0, span), span), value], span);

            Literal Zero(TigerType of) => new(Constant.ZeroOf(of.Kind), span);
        }

        private If TranslateIf(IfExp e) =>
            new(Translate(e.Test), Translate(e.Then), e.Else is null ? Nothing(e.Span) : Translate(e.Else), e.Span);

        private Sequence TranslateLet(LetExp let) =>
            new([.. let.Declarations.SelectMany(TranslateDeclaration), .. let.Body.Select(Translate)], let.Span);

        private IEnumerable<Expr> TranslateDeclaration(Dec declaration) => declaration switch
        {
            VarDec d when d.Name.Type == TigerType.Void => [Translate(d.Value)],
            VarDec d => [new Declare(NewVariable(d.Name), Translate(d.Value), d.Span)],
            FunctionBatch d => d.Functions.Map(TranslateFunction),
            _ => [],
        };

        private Expr TranslateFunction(FunctionDec function) => new Define(
            ProcedureOf(function.Name.Symbol!, function.Name.Type!),
            function.Parameters.Map(parameter => NewVariable(parameter.Name)),
            Translate(function.Body),
            function.Span);

        /// <summary>A call may come before the declaration, so whichever is first makes the procedure.</summary>
        private Procedure ProcedureOf(Symbol function, TigerType result)
        {
            if (!procedures.ContainsKey(function))
                procedures[function] = new(function.Name, result.Kind) { IsExternal = function.IsExternal };
            return procedures[function];
        }

        private Variable NewVariable(Name name) => variables[name.Symbol!] = new(name.Text, name.Type!.Kind);

        /// <summary>Null for a variable that has no value, which needs no storage.</summary>
        private Variable? VariableOf(Name name) => variables.GetValueOrDefault(name.Symbol!);

        private ImmutableArray<FieldRegion> FieldsOf(RecordExp record) =>
            record.Fields.Map(given => RegionOf(record, given.Field));

        /// <summary>A field of a prefix is one region, through whichever type it is reached.</summary>
        private FieldRegion RegionOf(Exp record, Name field)
        {
            var owner = ((RecordType)record.Type!).OwnerOf(field.Text)!;
            if (!fields.ContainsKey((owner, field.Text)))
            {
                var kind = owner.Fields[field.Text].Type.Kind;
                fields[(owner, field.Text)] =
                    new(field.Text, kind, owner.PositionOf(field.Text)) { IsVariant = owner.Prefix is not null };
            }
            return fields[(owner, field.Text)];
        }

        private ElementRegion ElementsOf(Exp array)
        {
            var type = (ArrayType)array.Type!;
            return elements.TryGetValue(type, out var known) ? known : elements[type] =
                new(type.Name, type.Element.Kind);
        }
    }
}
