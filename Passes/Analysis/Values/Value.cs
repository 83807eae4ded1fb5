using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>A value plus a constant, with wrap-around. With no base it is just the constant.</summary>
/// <remarks>Two equal terms are the same word, whichever temporaries and copies they went through.</remarks>
internal readonly record struct Term(Value? Base, int Offset)
{
    public static Term Of(int constant) => new(null, constant);

    public static Term operator +(Term term, int constant) => new(term.Base, term.Offset + constant);

    public static Term operator -(Term term, int constant) => new(term.Base, term.Offset - constant);
}

/// <summary>A node of a <see cref="ValueGraph"/>: an instruction, a parameter, a constant or a phi.</summary>
internal sealed class Value
{
    public Value(int id, int block, Operand? operand, Instruction? instruction, Value[] inputs)
    {
        Id = id;
        Block = block;
        Operand = operand;
        Instruction = instruction;
        Inputs = inputs;
        Term = instruction switch
        {
            Move => inputs[0].Term,
            Binary { Operator: Operator.Add } when inputs[1].Term.Base is null =>
                inputs[0].Term + inputs[1].Term.Offset,
            _ => operand switch
            {
                Integer integer => Term.Of(integer.Value),
                Real real => Term.Of(real.Bits),
                Nil => Term.Of(0),
                _ => new(this, 0),
            },
        };
    }

    public int Id { get; }

    public int Block { get; }

    /// <summary>The constant that it is, or the temporary that it is put in, if any.</summary>
    public Operand? Operand { get; }

    public Instruction? Instruction { get; }

    /// <summary>What each operand reads or, for a phi, what arrives from each predecessor.</summary>
    public Value[] Inputs { get; }

    /// <summary>What it comes to when copies and additions of constants are seen through.</summary>
    public Term Term { get; }

    /// <summary>What its temporary held before, along the dominator tree.</summary>
    public Value? Hides { get; set; }

    /// <summary>Whether it is the meeting of different assignments of one temporary at the top of a block.</summary>
    public bool IsPhi => Instruction is null && Inputs.Length > 0;

    /// <summary>The value that this is a copy of, or else itself.</summary>
    public Value Original => Instruction is Move && Term is { Base: { } original, Offset: 0 } ? original : this;

    public override int GetHashCode() => Id;

    /// <summary>
    /// Its instruction, with each operand chosen from the value that it reads. Unchanged, it is not copied.
    /// </summary>
    public Instruction MapInputs(Func<Value, Operand> map)
    {
        Operand[]? operands = null;
        for (var i = 0; i < Inputs.Length; i++)
        {
            var operand = map(Inputs[i]);
            if (ReferenceEquals(operand, Inputs[i].Operand))
                continue;
            operands ??= Array.ConvertAll(Inputs, input => input.Operand!);
            operands[i] = operand;
        }
        return operands is null ? Instruction! : Instruction!.WithOperands(operands);
    }
}
