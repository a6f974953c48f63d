using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace MaNotebooks.Data;

/// <summary>
/// Reads the numbers in a JSON file as arrays. Each list around a number is a dimension, and each object around it a
/// part of its name. So rows, records and columns are all read by one rule.
/// </summary>
internal sealed partial class JsonArrays(Unpacking file, ArraySet arrays)
{
    public static ArraySet Read(Unpacking file, byte[] bytes)
    {
        // Python writes NaN, which JSON lacks. A file with one record a line is a list of them.
        string text = NotANumber().Replace(TextFile.Decode(file.Path, bytes), "null");
        JsonElement[] values = [.. JsonText.Values(file.Path, text)];
        if (values is [var only] && Member(only, "format_version").ValueKind == JsonValueKind.Number
            && Member(only, "tx_region").ValueKind == JsonValueKind.Array)
        {
            throw new InputFileException(file.Path, null, "this is a saved channel, not a table. Name the table.");
        }

        var arrays = new ArraySet(file.Path);
        new JsonArrays(file, arrays).Add("", values, [values.Length], ArrayAttributes.None, new([]));
        return arrays;
    }

    private static JsonElement Member(JsonElement owner, string name) =>
        owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(name, out var member) ? member : default;

    private static bool IsNull(JsonElement cell) => cell.ValueKind is JsonValueKind.Null or JsonValueKind.Undefined;

    // pandas writes a list as an object whose keys are the rows' numbers.
    private static JsonElement[]? Items(JsonElement cell) => cell.ValueKind switch
    {
        JsonValueKind.Array => [.. cell.EnumerateArray()],
        JsonValueKind.Object when cell.EnumerateObject().All(member => member.Name.All(char.IsAsciiDigit))
            && !(IsNull(Member(cell, "0")) && IsNull(Member(cell, "1"))) =>
            [.. cell.EnumerateObject().Select(member => member.Value)],
        _ => null,
    };

    private static double Number(JsonElement cell) => IsNull(cell) ? NamedArray.Gap
        : cell.ValueKind is JsonValueKind.Number or JsonValueKind.String
            && double.TryParse($"{cell}", NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number
        : double.NaN;

    // Null unless all are text.
    private static string[]? Names(JsonElement[]? items) =>
        items is [_, ..] && items.All(item => item.ValueKind == JsonValueKind.String && double.IsNaN(Number(item)))
            ? [.. items.Select(item => $"{item}")]
            : null;

    private static string Join(string name, string member) => name == "" ? member : $"{name}.{member}";

    // The cells are all that stand at one place in the file's structure. The labels are names that stand beside them.
    private void Add(string name, JsonElement[] cells, int[] shape, ArrayAttributes attributes, Labels labels)
    {
        file.CountNumbers(cells.Length);
        string shown = name == "" ? "data" : name;
        JsonElement first = cells.FirstOrDefault(cell => !IsNull(cell));
        if (Items(first) is { } items)
        {
            JsonElement[]?[] lists = [.. cells.Select(Items)];
            if (lists.All(list => list?.Length == items.Length))
                AddLists(name, lists!, shape, attributes, labels);
            else
                arrays.PassOver(shown, "lists of different lengths");
        }
        else if (first.ValueKind == JsonValueKind.Object)
        {
            AddMembers(name, cells, shape, attributes);
        }
        else
        {
            double[] numbers = [.. cells.Select(Number)];
            var array = NamedArray.Of(shown, shape, false, numbers, dimensions: ["", .. labels.Dimensions]);
            if (numbers.All(double.IsNaN))
                arrays.PassOver(shown, IsNull(first) ? "empty" : "text");
            else
                arrays.Add(array with { Attributes = attributes });
        }
    }

    // Rows are cut into columns if these have names: beside the rows, or in the first of them.
    private void AddLists(string name, JsonElement[][] rows, int[] shape, ArrayAttributes attributes, Labels labels)
    {
        if (shape is [1, > 1] && labels.Columns is null && Names(rows[0]) is { } header)
            (rows, shape, labels) = (rows[1..], [1, rows.Length - 1], labels with { Columns = header });
        if (shape.Length == 2 && labels.Columns?.Length == rows[0].Length)
        {
            foreach (var (i, column) in labels.Columns.Index())
            {
                var own = new ArrayAttributes(attributes);
                own.Texts["units"] = labels.Units?.ElementAtOrDefault(i) ?? "";
                Add(Join(name, column), [.. rows.Select(row => row[i])], shape, own, new([]));
            }
        }
        else
        {
            Add(name, [.. rows.SelectMany(row => row)], [.. shape, rows[0].Length], attributes, labels);
        }
    }

    private void AddMembers(string name, JsonElement[] cells, int[] shape, ArrayAttributes around)
    {
        static IEnumerable<JsonProperty> Members(JsonElement owner) =>
            owner.ValueKind == JsonValueKind.Object ? owner.EnumerateObject() : [];

        // An object's text describes its members. xarray keeps that under "attrs", beside "dims" and "data".
        JsonElement sole = cells is [var only] ? only : default;
        var own = new ArrayAttributes(around);
        foreach (JsonProperty member in Members(sole).Concat(Members(Member(sole, "attrs"))))
        {
            if (member.Value.ValueKind == JsonValueKind.String)
                own.Texts[member.Name] = $"{member.Value}";
        }

        string[]? Listed(string key) => Names(Items(Member(sole, key)));
        var labels = new Labels(Listed("dims") ?? [], Listed("columns") ?? Listed("header"), Listed("units"));
        foreach (string key in cells.SelectMany(Members).Select(member => member.Name).Except(["dims"]))
        {
            ArrayAttributes attributes = ArrayNames.IsContent(key) ? own : new(own);
            Add(Join(name, key), [.. cells.Select(cell => Member(cell, key))], shape, attributes, labels);
        }
    }

    [GeneratedRegex(@"(?<=[\[,:]\s*)NaN(?=\s*[,\]}])")]
    private static partial Regex NotANumber();

    private sealed record Labels(string[] Dimensions, string[]? Columns = null, string[]? Units = null);
}
