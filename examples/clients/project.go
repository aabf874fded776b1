// This program plans a small project. The argument is the service's address.
package main

import (
	"encoding/json"
	"fmt"
	"log"
	"net/http"
	"os"
	"strings"
	"time"
)

const problem = `{"tasks": [
	{"id": "design", "duration": [3, 5, 9]},
	{"id": "build", "duration": [8, 10, 16], "after": ["design"]}
]}`

type answer struct {
	Detail    string // Only an error has this.
	Solutions []struct {
		Tasks []struct {
			ID  string
			End [4]float64
		}
	}
}

func main() {
	client := http.Client{Timeout: 15 * time.Second}
	response, err := client.Post(os.Args[1]+"/v1/solve/project?timeout=10s", "application/json", strings.NewReader(problem))
	if err != nil {
		log.Fatal(err)
	}
	var a answer
	err = json.NewDecoder(response.Body).Decode(&a)
	_ = response.Body.Close()
	if err != nil || response.StatusCode != http.StatusOK {
		log.Fatal(response.Status, ": ", a.Detail, err)
	}
	for _, solution := range a.Solutions {
		for _, task := range solution.Tasks {
			fmt.Println(task.ID, "ends", task.End)
		}
	}
}
