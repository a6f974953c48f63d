using System.Text.Json.Nodes;

namespace MaNotebooks.Browser;

/// <summary>What the page learns of a run, beside its outputs.</summary>
/// <param name="Problems">Why it failed, if it did.</param>
/// <param name="Uses">What it took from the cells above.</param>
/// <param name="Checks">For each exercise that it checked, whether the answer is right.</param>
/// <param name="TrialsAsked">The most that one of its simulations asked for.</param>
internal sealed record CellResult(
    IReadOnlyList<Problem> Problems, IReadOnlyList<Use> Uses, IReadOnlyDictionary<string, bool> Checks, int TrialsAsked)
{
    public JsonObject ToJson() => new()
    {
        ["problems"] = new JsonArray([.. Problems.Select(ToJson)]),
        ["uses"] = new JsonArray([.. Uses.Select(ToJson)]),
        ["checks"] = new JsonObject(Checks.Select(check => KeyValuePair.Create(check.Key, (JsonNode?)check.Value))),
        ["trialsAsked"] = TrialsAsked,
    };

    private static JsonObject ToJson(Problem problem) => new()
    {
        ["message"] = problem.Message,
        ["advice"] = problem.Advice,
        ["from"] = problem.From,
        ["to"] = problem.To,
    };

    private static JsonObject ToJson(Use use) =>
        new() { ["name"] = use.Name, ["place"] = use.Place, ["isVariable"] = use.IsVariable };
}
