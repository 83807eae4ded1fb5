using Tiger.Ir.Core;
using Tiger.Ir.QuadFiles;

namespace Tiger.Passes.QuadFiles;

/// <summary>The work of <see cref="CoreToQuadFile"/> on one function: its values, arrays and calls.</summary>
internal sealed partial class FunctionWriter
{
    // The length of the array whose index is being computed.
    private int lengthIndexed;

    private static Word Int(int value, Span span) => Word.Of(new Integer(value), span);

    /// <summary>The constant or variable that holds the value.</summary>
    private Storage Value(Expr expr) => expr switch
    {
        { Kind: Kind.Reference } => Array(expr, ""),
        Literal e => new(Word.Of(e.Value, e.Span), new(e.Kind), null),
        Read e => Find(e.Variable, e.Span),
        Sequence e => Value(DoAllButLast(e)),
        _ => Kept(expr),
    };

    /// <summary>The value, where nothing else will change it.</summary>
    private Storage Kept(Expr expr)
    {
        if (expr is Literal or { Kind: Kind.Reference })
            return Value(expr);
        var temporary = NewVariable(new(expr.Kind), expr.Span);
        Compute(expr, temporary);
        return temporary;
    }

    /// <summary>Stores a value. The target is written last, so the expression may read it.</summary>
    private void Compute(Expr expr, Storage target)
    {
        var (into, span) = (target.Word with { Span = expr.Span }, expr.Span);
        switch (expr)
        {
            case Literal or Read: Emit(Opcode.Assign, span, into, Value(expr).Word); break;
            case Converted e: Emit(Opcode.Assign, span, into, Value(e.Value).Word); break;
            case Arithmetic e: Emit(OpcodeOf(e.Operator), span, [into, .. Operands([e.Left, e.Right])]); break;
            case Get e: Emit(Opcode.ArrayLoad, span, [into, .. Element(e.Base, e.Index, [])]); break;
            case UncheckedGet e: Emit(Opcode.ArrayLoad, span, [into, .. Element(e.Base, e.Index, [])]); break;
            case Apply or ApplyRoutine: Call(expr, into); break;
            case Sequence e: Compute(DoAllButLast(e), target); break;
            case If e: Choose(e, branch => Compute(branch, target)); break;
            case And e: Compute(new If(e.Left, e.Right, new Literal(Integer.Zero, span), span), target); break;
            case Or e: Compute(new If(e.Left, new Literal(Integer.One, span), e.Right, span), target); break;
            case Comparison { Left.Kind: not Kind.Reference, Relation: < Relation.Below }:
                Compute(new If(expr, new Literal(Integer.One, span), new Literal(Integer.Zero, span), span), target);
                break;
            default: file.Refuse(References, span); break;
        }
    }

    private static Opcode OpcodeOf(Operator op) => op switch
    {
        Operator.Add or Operator.AddReal => Opcode.Add,
        Operator.Subtract or Operator.SubtractReal => Opcode.Sub,
        Operator.Multiply or Operator.MultiplyReal => Opcode.Mult,
        Operator.Divide or Operator.DivideReal => Opcode.Div,
        Operator.BitAnd => Opcode.And,
        _ => throw new ArgumentException($"No front end writes {op}.", nameof(op)),
    };

    /// <summary>Does all but the last item, and gives that.</summary>
    private Expr DoAllButLast(Sequence sequence)
    {
        foreach (var item in sequence.Items[..^1])
            Do(item);
        return sequence.Items[^1];
    }

    private Word[] Operands(ImmutableArray<Expr> operands) => [.. InOrder(operands).Select(each => each.Word)];

    /// <summary>Computes from left to right. A variable is copied if a later operand might assign it.</summary>
    private Storage[] InOrder(ImmutableArray<Expr> operands)
    {
        var lastToAssign = operands.Skip(1).ToList().FindLastIndex(MayAssign) + 1;
        return [.. operands.Select((each, position) => position < lastToAssign ? Kept(each) : Value(each))];
    }

    private static bool MayAssign(Expr expr) =>
        expr is Assign { Variable.Name: not "" } or Apply || expr.Parts().Exists(MayAssign);

    private Storage Array(Expr expr, string wanted)
    {
        switch (expr)
        {
            case Read e:
                return Find(e.Variable, e.Span);
            // A copy is made in a temporary, which takes the name of the variable that it is for.
            case Sequence { Items: [Declare { Variable.Name: "", Value: NewArray } copy, .. var rest] }:
                file.Variables[copy.Variable] = Array(copy.Value, wanted);
                return Array(new Sequence(rest, expr.Span), "");
            case Sequence e:
                return Array(DoAllButLast(e), wanted);
            case NewArray { Length: Literal { Value: Integer { Value: > 0 and var length } } } e
                when e.Value.Kind != Kind.Reference:
                var array = NewVariable(new(e.Value.Kind, length), e.Span, wanted);
                if (!IsAlreadyThere(e.Value))
                    Emit(Opcode.Fill, e.Span, array.Word, Int(length, e.Span), Value(e.Value).Word);
                return array;
            default:
                file.Refuse(Describe(expr), expr.Span);
                return new(new("?", expr.Span), new(Kind.Reference), this);
        }
    }

    private static string Describe(Expr reference) => reference switch
    {
        Literal { Value: Text } or ApplyRoutine => "a string",
        NewArray { Value.Kind: Kind.Reference } => "an array of anything but numbers",
        NewArray => "an array whose length is not a positive constant",
        Apply => "a result that is not a number",
        _ => References,
    };

    private void Store(Expr array, Expr index, Expr value, Span span) =>
        Emit(Opcode.ArrayStore, span, Element(array, index, [value]));

    /// <summary>A bad index must stop the program before the value's calls, and a load does that.</summary>
    private void CheckThenStore(Set store)
    {
        var (array, index, span) = (Array(store.Base, "").Word, Kept(store.Index).Word, store.Span);
        Emit(Opcode.ArrayLoad, span, NewVariable(new(store.Value.Kind), span).Word, array, index);
        Emit(Opcode.ArrayStore, span, array, index, Value(store.Value).Word);
    }

    private static bool Calls(Expr expr) => expr is Apply or ApplyRoutine || expr.Parts().Exists(Calls);

    private Word[] Element(Expr array, Expr index, ImmutableArray<Expr> value)
    {
        var (outer, storage) = (lengthIndexed, Array(array, ""));
        lengthIndexed = storage.Type.Length;
        Word[] operands = [storage.Word, .. Operands([index, .. value])];
        lengthIndexed = outer;
        return operands;
    }

    private void Call(Expr call, Word? target)
    {
        var words = call switch
        {
            Apply e => [new(file.NameOf(e.Procedure), e.Span), .. Arguments(e)],
            ApplyRoutine { Routine: Routine.Print, Arguments: [ApplyRoutine { Routine: Routine.Chr } character] } =>
                PrintCharacter(character),
            ApplyRoutine e when FileNames.Library.Any(each => each.Routine == e.Routine) =>
                [new(FileNames.NameOf(e.Routine, QuadFormat.Of2019), e.Span), .. Operands(e.Arguments)],
            _ => null,
        };
        if (words is null)
            file.Refuse("a string", call.Span);
        else
            Emit(target is null ? Opcode.Call : Opcode.Callr, call.Span, target is null ? words : [target, .. words]);
    }

    private IEnumerable<Word> Arguments(Apply call)
    {
        var arguments = InOrder(call.Arguments);
        foreach (var (position, argument) in call.Arguments.Index().Where(each => each.Item.Kind == Kind.Reference))
            file.NotePassed(call.Procedure, position, arguments[position], argument.Span);
        return arguments.Select(each => each.Word);
    }

    /// <summary><c>print(chr(10))</c> is how a dialect without string literals ends a line.</summary>
    private Word[] PrintCharacter(ApplyRoutine character)
    {
        var code = Value(character.Arguments[0]).Word;
        StopUnlessWithin(code, 256, character.Span);
        return [new("printc", character.Span), code];
    }

    private Storage Find(Variable variable, Span span)
    {
        // A variable is missing when its declaration lies in something that was refused.
        var storage = file.Variables.GetValueOrDefault(variable) ?? NewVariable(new(variable.Kind), span);
        if (storage.Owner != this && storage.Owner != file.Main)
            file.Refuse("the use of a variable of an enclosing function other than the main program", span);
        return storage;
    }

    private Storage NewVariable(ItemType type, Span span, string wanted = "")
    {
        locals.Add(new(new(variableNames.Take(wanted), span), type, this));
        return locals[^1];
    }
}
