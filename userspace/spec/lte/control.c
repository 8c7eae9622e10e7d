// SPDX-License-Identifier: GPL-2.0-or-later
#include "spec/lte/bits.h"
#include "spec/lte/control.h"
#include "spec/lte/rate_match.h"
#include "spec/lte/signals.h"

#define PCFICH_REGS	(LTE_PCFICH_RES / LTE_REG_RES)
#define PHICH_REGS	3
#define MAX_SYMBOLS	(LTE_MAX_CFI + 1)

/* A cell with one port leaves the second port's places free too. */
static unsigned int reserved_in(const struct lte_carrier *carrier, int l)
{
	return lte_crs_mask(carrier, carrier->ports > 2 ? carrier->ports : 2, l);
}

static int reg_width(const struct lte_carrier *carrier, int l)
{
	return reserved_in(carrier, l) ? LTE_CRS_SPACING : LTE_REG_RES;
}

static void list_reg(const struct lte_carrier *carrier, struct lte_re reg, struct lte_re *res)
{
	unsigned int reserved = reserved_in(carrier, reg.l);

	for (int count = 0; count < LTE_REG_RES; reg.k++)
		if (!(reserved >> reg.k % LTE_CRS_SPACING & 1))
			res[count++] = reg;
}

static struct lte_re pcfich_reg(const struct lte_carrier *carrier, int i)
{
	int prb = carrier->prb;

	return (struct lte_re){ 6 * ((carrier->id + i * prb / 2) % (2 * prb)), 0 };
}

static bool is_pcfich(const struct lte_carrier *carrier, int k, int l)
{
	for (int i = 0; i < PCFICH_REGS && !l; i++)
		if (pcfich_reg(carrier, i).k == k)
			return true;
	return false;
}

void lte_pcfich_map(const struct lte_carrier *carrier, struct lte_re res[LTE_PCFICH_RES])
{
	for (int i = 0; i < PCFICH_REGS; i++)
		list_reg(carrier, pcfich_reg(carrier, i), res + LTE_REG_RES * i);
}

void lte_pcfich_encode(const struct lte_carrier *carrier, int subframe, int cfi,
		       uint8_t bits[LTE_PCFICH_BITS])
{
	for (int i = 0; i < LTE_PCFICH_BITS; i++)
		bits[i] = i % 3 != cfi - 1;
	lte_scramble((subframe + 1) * (2 * carrier->id + 1) * 512 + carrier->id, bits,
		     LTE_PCFICH_BITS);
}

static int phich_units(const struct lte_carrier *carrier)
{
	static const int sixths[] = { 1, 3, 6, 12 };

	return (sixths[carrier->phich_ng] * carrier->prb + 47) / 48;
}

static int regs_beside_pcfich(const struct lte_carrier *carrier, int l)
{
	return lte_subcarriers(carrier) / reg_width(carrier, l) - (l ? 0 : PCFICH_REGS);
}

struct lte_re lte_phich_reg(const struct lte_carrier *carrier, int unit, int i)
{
	int l = carrier->phich_extended ? i : 0, regs = regs_beside_pcfich(carrier, l);
	int number = (carrier->id * regs / regs_beside_pcfich(carrier, 0) + unit + i * regs / 3) %
		     regs;
	int width = reg_width(carrier, l), k = 0;

	while (is_pcfich(carrier, k, l) || number--)
		k += width;
	return (struct lte_re){ k, l };
}

/* Those that are left for the PDCCH, in the order in which they are filled. */
static int list_free_regs(const struct lte_carrier *carrier, int symbols, struct lte_re *regs)
{
	bool is_phich[MAX_SYMBOLS][LTE_MAX_SUBCARRIERS] = { 0 };
	int count = 0;

	for (int unit = 0; unit < phich_units(carrier); unit++) {
		for (int i = 0; i < PHICH_REGS; i++) {
			struct lte_re reg = lte_phich_reg(carrier, unit, i);

			is_phich[reg.l][reg.k] = true;
		}
	}
	for (int k = 0; k < lte_subcarriers(carrier); k += 2)
		for (int l = 0; l < symbols; l++)
			if (k % reg_width(carrier, l) == 0 && !is_phich[l][k] &&
			    !is_pcfich(carrier, k, l))
				regs[count++] = (struct lte_re){ k, l };
	return count;
}

void lte_pdcch_map(const struct lte_carrier *carrier, int cfi, struct lte_pdcch_map *map)
{
	int symbols = lte_control_symbols(carrier, cfi);
	struct lte_re regs[LTE_MAX_REGS];
	uint16_t order[LTE_MAX_REGS];

	map->regs = 0;
	if (!carrier->phich_extended || symbols >= PHICH_REGS)
		map->regs = list_free_regs(carrier, symbols, regs);
	map->cces = map->regs * LTE_REG_RES / LTE_CCE_RES;
	lte_interleaver_order(map->regs, order);
	for (int i = 0; i < map->regs; i++)
		list_reg(carrier, regs[i],
			 map->res + LTE_REG_RES * order[(i + carrier->id) % map->regs]);
}
