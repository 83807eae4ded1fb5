namespace Tiger.Backend;

/// <summary>
/// Machine dead-code elimination: drops each instruction whose only effect is to write a register that is not read.
/// </summary>
/// <remarks>
/// <code>
/// before:  li  $t0, 10          after:  jal f
///          jal f                        li  $t0, 10
///          li  $t0, 10
/// </code>
/// Most are constants that the spiller chose to rematerialise, and moves whose readers were sent to the source.
/// </remarks>
internal sealed class DropUnreadWrites() : Pass<FramedMips, FramedMips>(
    "drop-unread-writes", "Machine dead-code elimination: drops writes of registers that are not read")
{
    public override FramedMips Run(FramedMips input) => new(input.Program.Map(function =>
    {
        var liveIn = Live.Registers(function);
        return function.Rewritten((index, code) =>
        {
            var block = function.Blocks[index];
            var live = Live.After(block, liveIn);
            for (var i = block.Code.Length - 1; i >= 0; i--)
            {
                var target = block.Code[i].D;
                var isUnread = Bank.Allocatable.Has(target) && !live.Has(target);
                if (isUnread)
                    continue;
                code.Add(block.Code[i]);
                live = Live.Before(block.Code[i], live);
            }
            code.Reverse();
        });
    }));
}
