namespace MaNotebooks.Data;

/// <summary>Replaces files that belong together: all of them, or none. Each keeps its permissions.</summary>
internal static class Replacement
{
    /// <summary>Has each file written beside its target, and renames them once all are whole.</summary>
    /// <param name="files">Each target, with what writes its content to the path that it is given.</param>
    /// <exception cref="IOException">A file cannot be written. The message names it.</exception>
    public static void Of(params (string Path, Action<string> Write)[] files)
    {
        string[] targets = [.. files.Select(file => Path.GetFullPath(file.Path))];
        int current = 0, replaced = 0;
        try
        {
            for (current = 0; current < files.Length; current++)
            {
                Directory.CreateDirectory(Path.GetDirectoryName(targets[current])!);
                files[current].Write(Beside(targets[current], "partial"));
                if (current < files.Length - 1 && File.Exists(targets[current]))
                    File.Copy(targets[current], Beside(targets[current], "old"), overwrite: true);
            }

            for (current = 0; current < files.Length; replaced = ++current)
                MoveOver(Beside(targets[current], "partial"), targets[current]);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            foreach (string target in targets[..replaced])
                Restore(target);
            string cause = failure.GetBaseException().Message;
            throw new IOException($"{files[current].Path}: the file cannot be written ({cause}). "
                + "Check its permissions, and close programs that have it open.", failure);
        }
        finally
        {
            var leftOver = targets.SelectMany(target => new[] { Beside(target, "partial"), Beside(target, "old") });
            foreach (string file in leftOver.Where(File.Exists))
                File.Delete(file);
        }
    }

    private static string Beside(string target, string kind) => Invariant($"{target}.{Environment.ProcessId}.{kind}");

    private static void MoveOver(string source, string target)
    {
        // On Windows a new file takes its folder's permissions, as the old one did.
        if (!OperatingSystem.IsWindows() && File.Exists(target) && File.GetUnixFileMode(target) is var mode
            && mode != File.GetUnixFileMode(source))
        {
            File.SetUnixFileMode(source, mode);
        }

        File.Move(source, target, overwrite: true);
    }

    private static void Restore(string target)
    {
        if (File.Exists(Beside(target, "old")))
            File.Move(Beside(target, "old"), target, overwrite: true);
        else
            File.Delete(target);
    }
}
