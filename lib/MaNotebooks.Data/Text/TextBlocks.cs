using System.Text.RegularExpressions;

namespace MaNotebooks.Data;

/// <summary>The tables between an instrument's BEGIN and END lines.</summary>
internal static partial class TextBlocks
{
    private const int MostKinds = 32;

    /// <summary>
    /// One copy of the text for each kind of block, with the other kinds and the marks blanked, so that lines keep their
    /// numbers. Blocks that start with the same header are of one kind.
    /// </summary>
    public static IReadOnlyList<(string Name, IReadOnlyList<string> Lines, int Count)> Split(string path, IReadOnlyList<string> lines)
    {
        var (title, blocks) = Find(path, lines);
        if (blocks.Count == 0)
            return [("", lines, 1)];
        string[] all = [.. lines];
        var kinds = blocks.GroupBy(block => HeaderOf(all[block.Body])).ToList();
        if (kinds.Count > MostKinds)
        {
            throw new InputFileException(path, null,
                $"there are over {MostKinds} kinds of block. Save only the traces that are needed.");
        }

        string[] Only(IEnumerable<Block> kind)
        {
            string[] kept = new string[lines.Count];
            Array.Fill(kept, "");
            foreach (Range range in kind.Select(block => block.Body).Append(..title))
                all.AsSpan(range).CopyTo(kept.AsSpan(range));
            return kept;
        }

        return [.. kinds.Select(kind => (kinds.Count == 1 ? "" : kind.First().Name, Only(kind), kind.Count()))];
    }

    // The number of lines above the first block, and the blocks.
    private static (int Title, List<Block> Blocks) Find(string path, IReadOnlyList<string> lines)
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
                int start = begun + 1 ?? (blocks.Count == 0 ? 0 : blocks[^1].Body.End.Value + 1);
                string name = begun is { } line ? Begin().Match(lines[line]).Groups["name"].Value.Trim() : "";
                blocks.Add(new Block(name == "" ? Invariant($"{blocks.Count + 1}") : name, start..i));
                (title, begun, hasNumbers) = (title ?? 0, null, false);
            }
            else if (!hasNumbers)
            {
                hasNumbers = TextTable.StartsWithNumbers(text);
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

    private static string HeaderOf(string[] body) => body
        .TakeWhile(line => !TextTable.StartsWithNumbers(line))
        .LastOrDefault(line => line.Trim() != "" && !TextTable.IsComment(line), "").Trim();

    private static InputFileException NeverEnded(string path, int begin) =>
        new(path, begin + 1,
            "this BEGIN has no END, so the file may be cut off. Save it again, or add the END if it is whole.");

    [GeneratedRegex(@"^\s*""?\[?(?-i:BEGIN|Begin|begin)(?:[ \t_]+(?<name>[^,;\t""\]:]*))?\]?""?[,;\s]*$")]
    private static partial Regex Begin();

    [GeneratedRegex(@"^\s*""?[\[<*]*(?:end(?:[ _][\w ]*)?|eof)[\]>*.]*""?[,;\s]*$(?<![ \t][-+]?\d+[ \t]+[-+]?\d+\s*)",
        RegexOptions.IgnoreCase)]
    private static partial Regex End();

    private sealed record Block(string Name, Range Body);
}
