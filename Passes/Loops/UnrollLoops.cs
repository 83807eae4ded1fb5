using System.Numerics;
using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Does several rounds of a small counted loop for each test, after doing the odd rounds one by one.</summary>
/// <remarks>
/// <code>
/// top: p[0] := x; p := p + 4; if p &lt;> end goto top
///
/// stop := p + (end - p) and 15; ...the loop, up to stop...
/// top: p[0] := x; p[1] := x; p[2] := x; p[3] := x; p := p + 16; if p &lt;> end goto top
/// </code>
/// This pass only copies the body. The scalar passes then fold the steps into the displacements. A search,
/// which may leave in any round, needs its counter in every one and is often short, so it is left alone.
/// </remarks>
internal sealed class UnrollLoops()
    : LoopCopyingPass<LinkedCfg>("unroll-loops", "does several rounds of a small loop for each test")
{
    private const int QuadsToSetUp = 8;

    protected override void Transform(Candidate candidate)
    {
        var (loop, editor) = (candidate.Loop, candidate.Editor);
        var factor = loop.Size switch { <= 4 => 8, <= 32 => 4, _ => 1 };
        if (factor == 1 || loop.HasSideExit || loop.Body.Any(value => value.Instruction is Call or Invoke)
            || loop.Test is not { Relation: Relation.NotEqual, Counter.ConstantStep: > -1024 and < 1024 and int step }
            || !BitOperations.IsPow2(Math.Abs(step)) || !candidate.Budget.TrySpend((factor * loop.Size) + QuadsToSetUp))
        {
            return;
        }

        var (test, again) = (loop.Test, (Branch)editor[loop.Latch].End);
        var tested = again.Left == test.Bound.Operand ? again.Right : again.Left;
        var prelude = new Prelude(loop, editor);
        var distance = prelude.Emit(Operator.Multiply, prelude.Distance(test), Math.Sign(step));
        var odd = prelude.Emit(Operator.BitAnd, distance, (factor * Math.Abs(step)) - 1);
        editor.Append(loop.Preheader, prelude.Code);

        // The original is the last round of the unrolled loop.
        var top = candidate.Rounds(factor - 1, loop.Header);
        editor.Redirect(loop.Latch, loop.Header, top);
        var unrolled = Add([], new Jump(top, loop.Span));
        var afterOdd = Add([], again.MapSuccessors(target => target == loop.Header ? unrolled : target));

        var setUp = new Prelude(loop, editor);
        var start = setUp.Emit(Operator.Add, test.Counter.Temp, test.Lead);
        var stop = setUp.Emit(step > 0 ? Operator.Add : Operator.Subtract, start, odd);
        var oddLoop = candidate.Copy(
            header => new Branch(Relation.NotEqual, tested, stop, header, afterOdd, loop.Span),
            block => loop.Values.Function.Blocks[block] with { IsBrief = true });
        var beforeOdd = Add(setUp.Code, new Jump(oddLoop, loop.Span));
        candidate.Enter(Add([], new Branch(Relation.Equal, odd, Integer.Zero, unrolled, beforeOdd, loop.Span)));

        int Add(List<Instruction> body, Terminator end) => editor.Add(new([.. body], end));
    }
}
