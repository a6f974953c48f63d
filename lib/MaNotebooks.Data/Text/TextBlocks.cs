using System.Text.RegularExpressions;

namespace MaNotebooks.Data;

/// <summary>The tables of one text: between an instrument's BEGIN and END lines, or under different headers.</summary>
internal static partial class TextBlocks
{
    private const int MostKinds = 32;

    /// <summary>
    /// One copy of the text for each kind of block, with the other kinds and the marks blanked, so that lines keep their
    /// numbers. Blocks that start with the same header are of one kind.
    /// </summary>
    public static IReadOnlyList<(string Name, IReadOnlyList<string> Lines, int Count)> Split(string path, IReadOnlyList<string> lines)
    {
        if (lines.FirstOrDefault(line => TextLine.IsNotEmpty(line) && !TextLine.IsComment(line)) is { } first
            && first.TrimStart().StartsWith("CITIFILE", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputFileException(path, null,
                "this is a CITIfile, which is not read. Save the sweep as Touchstone (.s2p) or CSV.");
        }

        var (title, blocks) = Marked(path, lines) is { Blocks.Count: > 0 } marked ? marked : Unmarked(lines);
        if (blocks.Count == 0)
            return [("", lines, 1)];
        string[] all = [.. lines];
        var kinds = blocks.GroupBy(block => block.Header ?? HeaderOf(all[block.Body])).ToList();
        if (kinds.Count > MostKinds)
        {
            throw new InputFileException(path, null,
                $"there are over {MostKinds} kinds of block. Save only the traces that are needed.");
        }

        NotedLines Only(IEnumerable<Block> kind)
        {
            string[] kept = new string[lines.Count];
            Array.Fill(kept, "");
            foreach (Range range in kind.Select(block => block.Body).Append(..title))
                all.AsSpan(range).CopyTo(kept.AsSpan(range));

            // A frequency, or what else tells blocks apart, may stand on the BEGIN line or between the blocks.
            bool areSeveral = kind.Skip(1).Any();
            bool IsHeading(string line) => areSeveral ? line.Any(char.IsLetter) : NamesFrequency().IsMatch(line);
            foreach (Block block in kind)
            {
                for (int i = Math.Max(title, block.After); i < block.Body.Start.Value; i++)
                    kept[i] = IsHeading(all[i]) ? $"# {all[i]}" : "";
            }

            return new NotedLines(kept, NotedLines.NotesOf(lines));
        }

        return [.. kinds.Select(kind => (kinds.Count == 1 ? "" : kind.First().Name, Only(kind), kind.Count()))];
    }

    // The number of lines above the first block, and the blocks.
    private static (int Title, List<Block> Blocks) Marked(string path, IReadOnlyList<string> lines)
    {
        List<Block> blocks = [];
        int? title = null, begun = null;
        bool hasNumbers = false;
        for (int i = 0; i < lines.Count; i++)
        {
            string text = lines[i];
            if (Begin().IsMatch(text))
            {
                if (begun is { } open && hasNumbers)
                    throw NeverEnded(path, open);
                (title, begun, hasNumbers) = (title ?? i, i, false);
            }
            else if (End().IsMatch(text) && (begun is not null || hasNumbers))
            {
                // Some instruments write only the END.
                int after = blocks.Count == 0 ? 0 : blocks[^1].Body.End.Value + 1, start = begun + 1 ?? after;
                string name = begun is { } line ? Begin().Match(lines[line]).Groups["name"].Value.Trim() : "";
                blocks.Add(new Block(name == "" ? Invariant($"{blocks.Count + 1}") : name, start..i, after));
                (title, begun, hasNumbers) = (title ?? 0, null, false);
            }
            else if (!hasNumbers)
            {
                hasNumbers = TextLine.StartsWithNumbers(text);
            }
        }

        if (begun is { } last)
            throw NeverEnded(path, last);
        if (hasNumbers && blocks.Count > 0)
        {
            throw new InputFileException(path, blocks[^1].Body.End.Value + 1,
                "there are values after this END. Remove the END or the values.");
        }

        return (title ?? 0, blocks);
    }

    // No blocks, unless a header among the rows names other columns than the one before.
    private static (int Title, List<Block> Blocks) Unmarked(IReadOnlyList<string> lines)
    {
        List<Block> blocks = [];
        string[]? current = null;
        for (int i = 0, gap = 0; i < lines.Count; i++)
        {
            if (!TextLine.StartsWithNumbers(lines[i]))
                continue;
            if (i > gap && HeaderIn(lines, gap, i, current) is { } header)
            {
                int start = blocks.Count == 0 ? header.Line - 1 : gap;
                if (blocks.Count > 0)
                    blocks[^1] = blocks[^1] with { Body = blocks[^1].Body.Start..start };
                current = header.Names;
                string names = ColumnName.Squeeze(string.Concat(current));
                blocks.Add(new Block(Invariant($"{blocks.Count + 1}"), start.., start, names));
            }

            gap = i + 1;
        }

        return blocks.DistinctBy(block => block.Header).Count() > 1 ? (blocks[0].After, blocks) : (0, []);
    }

    // A remark such as "# x and y restart" may happen to have as many words as a row has cells.
    private static HeaderSearch.Found? HeaderIn(IReadOnlyList<string> lines, int start, int end, string[]? before)
    {
        static bool IsKnown(string cell) => ColumnName.Parse(cell).MarksAHeader;
        bool IsSure(HeaderSearch.Found header) => before is null || !TextLine.IsComment(lines[header.Line - 1])
            || header.Names.All(IsKnown) || header.Names.Take(3).SequenceEqual(before.Take(3));
        return Enumerable.Range(start, end - start).Reverse()
            .Select(line => HeaderSearch.AsHeader(lines, line, IsKnown).Header)
            .FirstOrDefault(header => header is { Fits: true } && IsSure(header));
    }

    private static string HeaderOf(string[] body) => body
        .TakeWhile(line => !TextLine.StartsWithNumbers(line))
        .LastOrDefault(line => IsHeader(line), "").Trim();

    private static bool IsHeader(string line) =>
        TextLine.IsNotEmpty(line) && !TextLine.IsComment(line) && !StatedFrequencies.IsAllOf(line);

    private static InputFileException NeverEnded(string path, int begin) =>
        new(path, begin + 1,
            "this BEGIN has no END, so the file may be cut off. Save it again, or add the END if it is whole.");

    [GeneratedRegex(@"^\s*""?\[?(?-i:BEGIN|Begin|begin)(?:[ \t_]+(?<name>[^,;\t""\]:]*))?\]?""?[,;\s]*$")]
    private static partial Regex Begin();

    [GeneratedRegex(@"^\s*""?[\[<*]*(?:end(?:[ _][\w ]*)?|eof)[\]>*.]*""?[,;\s]*$(?<![ \t][-+]?\d+[ \t]+[-+]?\d+\s*)",
        RegexOptions.IgnoreCase)]
    private static partial Regex End();

    [GeneratedRegex(@"freq|\d\s*[mgt]hz", RegexOptions.IgnoreCase)]
    private static partial Regex NamesFrequency();

    // The lines from After to the body lead up to it.
    private sealed record Block(string Name, Range Body, int After, string? Header = null);
}
