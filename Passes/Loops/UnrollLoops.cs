using System.Numerics;
using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Loop unrolling: does several iterations of a small counted loop for each test.</summary>
/// <remarks>
/// <code>
/// before:  top:   BODY; p := p + 4; if p &lt;> end goto top else out
///
/// after:          extra := (end - p) and 15; if extra = 0 goto top
///                 stop := p + extra
///          again: BODY; p := p + 4; if p &lt;> stop goto again          the remainder loop
///                 if p &lt;> end goto top else out
///          top:   BODY; p := p + 4;  BODY; p := p + 4;  BODY; p := p + 4;
///                 BODY; p := p + 4; if p &lt;> end goto top else out    the unrolled loop
/// </code>
/// The loop ends when its counter equals a bound, so the number of iterations is known on entry. The remainder loop
/// does as many as leave a multiple of the unrolling factor. After it, the tests that the unrolled loop leaves out
/// would all have chosen to go on. Step and factor are powers of two, so this holds even if the counter wraps. A
/// counter that steps over its bound misses <c>stop</c> in the same way, so an endless loop stays endless.
/// <para>
/// The loop must be inverted already, with its one test at the latch; each <c>candidate</c> is such a loop, with an
/// editor for its function and the budget for growth.
/// The pass only copies the body; the scalar passes then fold the steps into the displacements of the accesses.
/// </para>
/// </remarks>
internal sealed class UnrollLoops() : LoopCopyingPass<LinkedCfg>(
    "unroll-loops", "Loop unrolling: does several iterations of a small loop for each test")
{
    // A step and a test are half of a tiny loop, and a sixteenth of a small one. Past that there is little to save.
    private const int TinyLoop = 4;
    private const int TinyLoopFactor = 8;
    private const int SmallLoop = 32;
    private const int SmallLoopFactor = 4;

    /// <summary>Several steps below this still fit a displacement, and their mask an immediate.</summary>
    private const int StepLimit = 1024;

    /// <summary>About the size of the code around the two loops.</summary>
    private const int QuadsToSetUp = 8;

    protected override void Transform(Candidate candidate)
    {
        var loop = candidate.Loop;
        if (!IsWorthUnrolling(loop) || CountedStep(loop) is not { } step)
            return;
        var factor = loop.Size <= TinyLoop ? TinyLoopFactor : SmallLoopFactor;
        var growth = (factor * loop.Size) + QuadsToSetUp;
        if (!candidate.Budget.Allows(growth))
            return;
        candidate.Budget.Spend(growth);

        var latchTest = (Branch)candidate.Editor[loop.Latch].End;
        var extra = ComputeExtra(candidate, step, factor);
        var unrolledLoop = Unroll(candidate, factor);
        var remainderLoop = AddRemainderLoop(candidate, latchTest, extra, step, unrolledLoop);
        var choice = new Branch(Relation.Equal, extra, Integer.Zero, unrolledLoop, remainderLoop, loop.Span);
        candidate.Enter(candidate.Editor.Add(new([], choice)));
    }

    /// <summary>
    /// A search, which may leave in any iteration, needs its counter in each and is often short. And beside a call, a
    /// test costs next to nothing.
    /// </summary>
    private static bool IsWorthUnrolling(SimpleLoop loop) =>
        loop.Size <= SmallLoop && !loop.HasSideExit && !loop.Body.Any(value => value.Instruction is Call or Invoke);

    /// <summary>The counter's step, if it is a power of two, up or down, and the loop ends on equality.</summary>
    private static int? CountedStep(SimpleLoop loop) =>
        loop.Test is { Relation: Relation.NotEqual, Counter.ConstantStep: > -StepLimit and < StepLimit and int step }
        && BitOperations.IsPow2(Math.Abs(step))
            ? step
            : null;

    /// <summary>Computes in the preheader how far the remainder loop is to move the counter.</summary>
    private static Operand ComputeExtra(Candidate candidate, int step, int factor)
    {
        var code = new PreheaderCode(candidate.Loop, candidate.Editor);
        var distance = code.Emit(Operator.Multiply, code.Distance(candidate.Loop.Test!), Math.Sign(step));
        var extra = code.Emit(Operator.BitAnd, distance, (factor * Math.Abs(step)) - 1);
        candidate.Editor.Append(candidate.Loop.Preheader, code.Code);
        return extra;
    }

    /// <summary>Puts copies of the body before the original, which keeps its test. Gives the new preheader.</summary>
    private static int Unroll(Candidate candidate, int factor)
    {
        var loop = candidate.Loop;
        var top = candidate.CopyIterations(factor - 1, next: loop.Header);
        candidate.Editor.Redirect(loop.Latch, loop.Header, top);
        return candidate.Editor.Add(new([], new Jump(top, loop.Span)));
    }

    /// <summary>Adds a copy of the loop that stops when the counter has moved by <paramref name="extra"/>.</summary>
    /// <param name="latchTest">The loop's test, as it was before unrolling.</param>
    /// <returns>The copy's preheader.</returns>
    private static int AddRemainderLoop(
        Candidate candidate, Branch latchTest, Operand extra, int step, int unrolledLoop)
    {
        var (loop, editor) = (candidate.Loop, candidate.Editor);
        var test = loop.Test!;

        // These may have been all the iterations, so the original test follows.
        var finalTest = latchTest.MapSuccessors(target => target == loop.Header ? unrolledLoop : target);
        var exit = editor.Add(new([], finalTest));

        // The latch compares the counter plus a constant, Lead, with the bound. The copy compares that with `stop`.
        var tested = latchTest.Left == test.Bound.Operand ? latchTest.Right : latchTest.Left;
        var code = new PreheaderCode(loop, editor);
        var start = code.Emit(Operator.Add, test.Counter.Temp, test.Lead);
        var stop = code.Emit(step > 0 ? Operator.Add : Operator.Subtract, start, extra);

        // It is marked brief, so that no later pass spends set-up code on it.
        var header = candidate.Copy(
            end: header => new Branch(Relation.NotEqual, tested, stop, header, exit, loop.Span),
            change: block => loop.Values.Function.Blocks[block] with { IsBrief = true });
        return editor.Add(new([.. code.Code], new Jump(header, loop.Span)));
    }
}
