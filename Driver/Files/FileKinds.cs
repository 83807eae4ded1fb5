using System.Runtime.InteropServices;
using System.Text;

namespace Tiger.Driver;

/// <summary>Tells a regular file from a pipe or a device without opening it, which could wait for ever.</summary>
/// <remarks>.NET has no way to ask. Linux's <c>statx</c> has the same layout on every processor.</remarks>
internal static class FileKinds
{
    // From <fcntl.h> and <linux/stat.h>: AT_FDCWD, STATX_TYPE, struct statx and its stx_mode, S_IFMT and S_IFREG.
    private const int CurrentFolder = -100, WantsType = 1, StatusBytes = 256, ModeOffset = 28;
    private const int TypeBits = 0xF000, Regular = 0x8000;

    /// <summary>False if the system cannot say. To .NET, a pipe or a device then looks like an empty file.</summary>
    public static bool IsKnownToBeSpecial(string path)
    {
        if (!OperatingSystem.IsLinux())
            return false;
        var status = new byte[StatusBytes];
        var hasFailed = Statx(CurrentFolder, Encoding.UTF8.GetBytes(path + '\0'), flags: 0, WantsType, status) != 0;
        return !hasFailed && (BitConverter.ToUInt16(status, ModeOffset) & TypeBits) != Regular;
    }

    [DllImport("libc", EntryPoint = "statx")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Statx(int folder, byte[] path, int flags, uint mask, [Out] byte[] status);
}
