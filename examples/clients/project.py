"""Plans a small project. The argument is the service's address."""

import json
import sys
import urllib.error
import urllib.request

problem = {
    "tasks": [
        {"id": "design", "duration": [3, 5, 9]},
        {"id": "build", "duration": [8, 10, 16], "after": ["design"]},
    ],
    "goal": 19,
    "samples": 10000,
}
url = sys.argv[1] + "/v1/solve/project?timeout=10s"
try:
    with urllib.request.urlopen(url, json.dumps(problem).encode(), timeout=15) as response:
        answer = json.load(response)
except urllib.error.HTTPError as refusal:
    sys.exit(json.load(refusal)["detail"])

print(answer["status"])
for solution in answer["solutions"]:
    print("finish", solution["finish"], "chance", solution["simulation"]["chance"])
