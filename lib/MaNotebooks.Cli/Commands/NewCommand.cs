using System.CommandLine;

namespace MaNotebooks.Cli;

internal sealed class NewCommand : ToolCommand
{
    private readonly Argument<string> folder = new("DIR") { Description = "Where to put the workbook." };

    public NewCommand()
        : base("new", "Write a fresh copy of the workbook. Files that exist already are kept as they are.") => Arguments.Add(folder);

    protected override void Execute(Call call)
    {
        string into = Flags.Folder(call.Get(folder)), template = Path.Combine(AppContext.BaseDirectory, "workbook");
        var files = Directory.GetFiles(template,
            "*", SearchOption.AllDirectories).Select(path => (Source: path, Name: Path.GetRelativePath(template, path)))
            .Concat(NotebookLibrary.Files().Select(path => (Source: path, Name: Path.Combine("notebooks", "bin", Path.GetFileName(path)))))
            .ToLookup(file => Path.Exists(Path.Combine(into, file.Name)));
        foreach (var (source, name) in files[false])
            TextFile.Write(Path.Combine(into, name), File.ReadAllBytes(source));
        if (files[true].Any())
            call.Error.WriteLine($"Kept {files[true].Count()} files that were there already. To get a fresh copy of one, delete it and run this again.");
        call.Output.WriteLine($"The workbook is in {into}. In that folder, run: manotebooks run");
    }
}
