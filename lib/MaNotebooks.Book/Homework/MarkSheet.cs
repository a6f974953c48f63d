using System.Text;

namespace MaNotebooks.Book.Homework;

/// <summary>A class's marks as files: two tables, a page for the lecturer, and a page for each student.</summary>
internal static class MarkSheet
{
    public const string Table = "marks.csv";

    private const string PageTitle = "Feedback for ";
    private const int LongestFileName = 60;

    private const string Styles = """
        pre { margin: .3rem 0 0; font-size: .85rem; white-space: pre-wrap; overflow-wrap: anywhere; }
        h3 { margin: 0; }
        """;

    private static readonly Result[] Results = Enum.GetValues<Result>();

    public static void Write(string folder, IReadOnlyList<(string Name, IReadOnlyList<MarkedAnswer> Answers)> marked)
    {
        var rows = marked.SelectMany(one => one.Answers, (one, answer) =>
            new object[] { one.Name, answer.Notebook, answer.Check, Word(answer.Mark.Result), answer.File });
        WriteTable(Path.Combine(folder, Table), ["submission", "notebook", "check", "result", "file"], rows);

        string[] headings = ["submission", .. Results.Select(Word), "notebooks"];
        var totals = marked.Select(one => (object[])[one.Name, .. Totals(one.Answers)]);
        WriteTable(Path.Combine(folder, "totals.csv"), headings, totals);

        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var lines = new StringBuilder();
        foreach (var (name, answers) in marked)
        {
            string page = $"feedback/{FileNames(name).First(taken.Add)}.html";
            TextFile.Write(Path.Combine(folder, page), Page(PageTitle + name, Feedback(answers)));
            string counts = string.Concat(Totals(answers).Select(count => $"<td>{count}</td>"));
            string link = $"<a href=\"{LocalLink.Address(page)}\">{Html.Escape(name)}</a>";
            lines.AppendLine(Invariant($"<tr><td>{link}</td>{counts}</tr>"));
        }

        RemoveOtherPages(Path.Combine(folder, "feedback"), taken);
        string header = string.Concat(headings.Select(heading => $"<th>{heading}</th>"));
        TextFile.Write(Path.Combine(folder, "index.html"),
            Page("Marks", $"<table><thead><tr>{header}</tr></thead>\n<tbody>\n{lines}</tbody></table>"));
    }

    public static string Summary(IReadOnlyList<MarkedAnswer> answers) =>
        string.Join(", ", Results.Zip(Counts(answers), (result, count) => $"{count} {Word(result)}"));

    private static string Word(Result result) => result.ToString().ToLowerInvariant();

    private static IEnumerable<int> Counts(IReadOnlyList<MarkedAnswer> answers) =>
        Results.Select(result => answers.Count(answer => answer.Mark.Result == result));

    // The count of notebooks shows who has not handed one in.
    private static IEnumerable<int> Totals(IReadOnlyList<MarkedAnswer> answers) =>
        Counts(answers).Append(answers.Where(answer => answer.Check != "").DistinctBy(answer => answer.File).Count());

    // A page from an earlier run could be sent back for this one's.
    private static void RemoveOtherPages(string folder, HashSet<string> current)
    {
        var others = Directory.GetFiles(folder, "*.html")
            .Where(page => !current.Contains(Path.GetFileNameWithoutExtension(page)))
            .Where(page => File.ReadAllText(page).Contains($"<title>{PageTitle}", StringComparison.Ordinal));
        foreach (string page in others)
            File.Delete(page);
    }

    // Excel reads a file as UTF-8 only if it starts with the mark. Scripts do better without it.
    private static void WriteTable(string path, string[] headings, IEnumerable<object[]> rows)
    {
        string text = CsvText.Of(headings, rows);
        TextFile.Write(path, Ascii.IsValid(text) ? text : $"\uFEFF{text}");
    }

    private static IEnumerable<string> FileNames(string name)
    {
        string safe = string.Concat(name.Take(LongestFileName).Select(c => char.IsLetterOrDigit(c) ? c : '_'));
        return Enumerable.Range(2, int.MaxValue - 2).Select(number => $"{safe}-{number}").Prepend(safe);
    }

    private static string Page(string title, string content) => Html.Page(
        title, $"<style>{Html.Styles}{Styles}</style>", $"<main>\n<h1>{Html.Escape(title)}</h1>\n{content}\n</main>");

    private static string Feedback(IReadOnlyList<MarkedAnswer> answers)
    {
        static string Entry(MarkedAnswer answer) => $"""
            <div class="notice {(answer.Mark.Result == Result.Right ? "fine" : "warning")}">
            <h3>{Html.Escape(answer.Check == "" ? "Not marked" : answer.Check)}: {Word(answer.Mark.Result)}</h3>
            <pre>{Html.Escape(answer.Mark.Feedback)}</pre></div>
            """;
        var files = answers.GroupBy(answer => answer.File).Select(file =>
            $"<h2>{Html.Escape(file.Key == "" ? "The folder" : file.Key)}</h2>\n"
            + string.Join('\n', file.Select(Entry)));
        return $"{Html.Paragraph($"{Summary(answers)}.")}\n{string.Join('\n', files)}";
    }
}
