using System.CommandLine;
using System.Text;

namespace MaNotebooks.Cli;

internal sealed class NewCommand : ToolCommand
{
    private readonly Argument<string> folder = new("DIR") { Description = "Where to put the workbook." };
    private readonly Option<bool> students =
        new("--students") { Description = "Leave out the exercises' solutions. Hints and checks stay." };

    public NewCommand()
        : base("new", "Write a fresh copy of the workbook. Files that exist already are kept as they are.")
    {
        Arguments.Add(folder);
        AddOptions(students);
    }

    protected override void Execute(Call call)
    {
        string into = Flags.Folder(call.Get(folder)), template = Path.Combine(AppContext.BaseDirectory, "workbook");
        if (call.Get(students))
            RequireNoSolutions(into);
        var files = Directory.GetFiles(template,
            "*", SearchOption.AllDirectories).Select(path => (Source: path, Name: Path.GetRelativePath(template, path)))
            .Concat(NotebookLibrary.FilesForKernels()
                .Select(path => (Source: path, Name: Path.Combine("notebooks", "bin", Path.GetFileName(path)))))
            .ToLookup(file => Path.Exists(Path.Combine(into, file.Name)));
        foreach (var (source, name) in files[false])
            TextFile.Write(Path.Combine(into, name), call.Get(students) ? ForStudents(source) : File.ReadAllBytes(source));
        if (files[true].Any())
            call.Error.WriteLine($"Kept {files[true].Count()} files that were there already. To get a fresh copy of one, delete it and run this again.");
        call.Output.WriteLine($"The workbook is in {into}. In that folder, run: manotebooks run");
    }

    private static byte[] ForStudents(string source) => Path.GetExtension(source) == ".ipynb"
        ? Encoding.UTF8.GetBytes(NotebookDocument.Read(source).WithoutSolutions().ToJson())
        : File.ReadAllBytes(source);

    // Nothing is overwritten, so full copies would stay: the chapters, an editor's backups of them, or their book.
    private static void RequireNoSolutions(string into)
    {
        string[] places = [Path.Combine(into, "notebooks"), Path.Combine(into, "out")];
        string[] solved = [.. places
            .Where(Directory.Exists)
            .SelectMany(place => Directory.GetFiles(place, "*.ipynb", SearchOption.AllDirectories))
            .Where(HasSolutions)
            .Order(StringComparer.Ordinal)];
        if (solved.Length == 0)
            return;
        string others = solved.Length > 1 ? $" and {solved.Length - 1} more" : "";
        throw new BadInputException(
            $"{into} already holds solutions, in {Path.GetRelativePath(into, solved[0])}{others}, and they would stay. "
            + "Nothing was written. Choose an empty folder for the students' edition.");
    }

    private static bool HasSolutions(string path)
    {
        try
        {
            return NotebookDocument.Read(path).Cells.Any(cell => cell.IsSolution);
        }
        catch (InputFileException)
        {
            // A damaged notebook can still be read by eye.
            return File.ReadAllText(path).Contains("\"solution\"", StringComparison.Ordinal);
        }
    }
}
