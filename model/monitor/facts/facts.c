#include "monitor/facts/facts.h"

void cb_facts_init(CbFacts *facts, const CbSimulation *simulation, CbSymbols *symbols) {
  facts->simulation = simulation;
  facts->memory = &simulation->memory;
  facts->symbols = symbols;
  cb_tasks_init(&facts->tasks);
  cb_blocks_init(&facts->blocks);
  cb_sites_init(&facts->sites);
  cb_regions_init(&facts->regions);
  cb_contents_init(&facts->contents);
}

void cb_facts_free(CbFacts *facts) {
  cb_blocks_free(&facts->blocks);
  cb_sites_free(&facts->sites);
  cb_regions_free(&facts->regions);
  cb_contents_free(&facts->contents);
}
