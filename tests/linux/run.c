/* Runs the driver `DRIVER` for the compatible string in its argument, and prints what it sends. */
#include "stubs.h"
#include <drm/drm_mipi_dsi.h>
#include <video/mipi_display.h>

static ssize_t transfer(struct mipi_dsi_host *host, const struct mipi_dsi_msg *message)
{
    const u8 *bytes = message->tx_buf;
    if (message->rx_len)
        return memset(message->rx_buf, 0, message->rx_len), message->rx_len;
    printf("packet %d", message->type);
    /* Only writes have a payload. The other packets are padded with two zeros. */
    for (size_t i = 0; i < message->tx_len && (message->type & 0xF) != 2; i++)
        printf(" %d", bytes[i]);
    puts("");
    return message->tx_len;
}
#define mipi_dsi_device_transfer(dsi, message) transfer(0, message)
#include "helpers.c"

int mipi_dsi_attach(struct mipi_dsi_device *dsi)
{
    printf("link %u\n", dsi->lanes);
    return 0;
}
#define devm_mipi_dsi_attach(dev, dsi) mipi_dsi_attach(dsi)

#include "driver.c"

int main(int count, char **arguments)
{
    const struct mipi_dsi_host_ops ops = { .transfer = transfer };
    struct mipi_dsi_host host = { .ops = &ops };
    struct mipi_dsi_device dsi = { .host = &host };
    struct drm_connector connector = { 0 };
    const struct of_device_id *id = DRIVER.driver.of_match_table;

    while (strcmp(id->compatible, arguments[1]))
        id++;
    match_data = id->data;
    if (DRIVER.probe(&dsi) < 0)
        return 1;
    const struct drm_panel_funcs *f = the_panel->funcs;
    f->get_modes(the_panel, &connector);
    puts("on");
    if ((f->prepare && f->prepare(the_panel) < 0) || (f->enable && f->enable(the_panel) < 0))
        return 1;
    puts("off");
    return (f->disable && f->disable(the_panel) < 0) || (f->unprepare && f->unprepare(the_panel) < 0);
}
